# What Brad, SmartBody's stock character, plays. An action without a fitting motion
# shows in the head or the face. The scene's script must load every motion named here.
scale: 1
action_units: [1, 2, 4, 5, 6, 7, 10, 12, 25, 26, 45]
gestures:
  beat: {motion: ChrBrad@Idle01_BeatMidBt01}
  open_hands: {motion: ChrBrad@Idle01_OfferBoth01}
  chop: {motion: ChrBrad@Idle01_ChopLf01}
  point: {motion: ChrBrad@Idle01_PointLf01}
# His gestures are all made for Idle01. Idle03 has the hands on the hips.
postures:
  neutral: {motion: ChrBrad@Idle01}
  weight_left: {motion: ChrBrad@Idle02}
  weight_right: {motion: ChrBrad@Idle03}
  arms_crossed: {motion: ChrBrad@Idle01}
actions:
  talk: {motion: ChrBrad@Idle01_BeatLowBt01}
  explain: {motion: ChrBrad@Idle01_OfferBoth01}
  argue: {motion: ChrBrad@Idle01_ChopLf01}
  shout: {motion: ChrBrad@Idle01_BeatHighBt01, action_units: [4, 10, 26]}
  whisper: {motion: ChrBrad@Idle01_Think01, action_units: [25]}
  point: {motion: ChrBrad@Idle01_YouPointLf01}
  point_away: {motion: ChrBrad@Idle01_PointRt01}
  point_self: {motion: ChrBrad@Idle01_MeLf01}
  shrug: {motion: ChrBrad@Idle01_Shrug01}
  wave: {motion: ChrBrad@Idle01_BeatHighLf01, action_units: [6, 12]}
  beckon: {motion: ChrBrad@Idle01_InclusivityPosBt01}
  dismiss: {motion: ChrBrad@Idle01_NegativeBt01}
  calm_down: {motion: ChrBrad@Idle01_StopBt01}
  open_hands: {motion: ChrBrad@Idle01_OfferBoth01}
  apologise: {motion: ChrBrad@Idle01_MeLf01, action_units: [1]}
  plead: {motion: ChrBrad@Idle01_PleaBt02, action_units: [1]}
  offer: {motion: ChrBrad@Idle01_OfferLf01}
  kneel: {head: NOD, action_units: [1]}
  arms_akimbo: {motion: ChrBrad@Idle03_BeatLowRt01}
  arms_crossed: {motion: ChrBrad@Idle01_Contemplate01}
  arms_outstretched: {motion: ChrBrad@Idle01_BeatHighBt02}
  threaten: {motion: ChrBrad@Idle01_BeatFistMidLf01, action_units: [4, 7]}
  hysterics: {motion: ChrBrad@Idle01_BeatHighBt01, action_units: [1, 5, 26]}
  stamp: {head: NOD, action_units: [4, 7]}
  cry: {motion: ChrBrad@Idle01_ScratchTempleLf01, action_units: [1, 4, 7, 45]}
  facepalm: {motion: ChrBrad@Idle01_ScratchTempleLf01, head: SHAKE, action_units: [45]}
  scratch_head: {motion: ChrBrad@Idle01_ScratchHeadLf01}
  applaud: {motion: ChrBrad@Idle01_TouchHands01, action_units: [6, 12]}
  cheer: {motion: ChrBrad@Idle01_BeatHighBt01, action_units: [6, 12]}
  laugh: {head: NOD, action_units: [6, 12, 26]}
  mock: {motion: ChrBrad@Idle01_BeatMidBt01, head: TOSS}
  phone: {motion: ChrBrad@Idle01_ScratchTempleLf01}
  flinch: {motion: ChrBrad@Idle01_StopBt01, action_units: [4, 7]}
  hold_cheek: {motion: ChrBrad@Idle01_ScratchTempleLf01, action_units: [1, 4, 7]}
  double_over: {motion: ChrBrad@Idle01_ScratchChest01, head: NOD, action_units: [4, 7, 10]}
  stagger: {motion: ChrBrad@Idle01_BeatHighBt03, action_units: [1, 2, 5]}
  stand_firm: {motion: ChrBrad@Idle01_HereBt01, action_units: [4]}
  jump_back: {motion: ChrGarza@IdleStand01_JumpUpLow01, action_units: [1, 2, 5]}
  nod: {head: NOD}
  shake_head: {head: SHAKE}
  listen: {head: TOSS}
  glare: {action_units: [4, 5, 7]}
  look_away: {head: TOSS, action_units: [7]}
  look_down: {head: NOD, action_units: [1, 45]}
  roll_eyes: {head: TOSS, action_units: [1, 2]}
  sigh: {action_units: [1, 25]}
  gasp: {action_units: [1, 2, 5, 26]}
  # These are not aimed, so the hands do not meet the partner.
  handshake: {motion: ChrBrad@Idle01_ReceiveRt01, head: NOD}
  hug: {motion: ChrBrad@Idle01_SurroundBt02, action_units: [6, 12]}
  kiss: {head: TOSS, action_units: [6, 45]}
  try_kiss: {head: TOSS, action_units: [6, 45]}
  caress: {motion: ChrBrad@Idle01_OfferLf01, action_units: [6, 12]}
  pat: {motion: ChrBrad@Idle01_ChopRt02, action_units: [12]}
  take_hand: {motion: ChrBrad@Idle01_ReceiveRt01}
  grab: {motion: ChrBrad@Idle01_YouPointLf01, action_units: [4, 7]}
  slap: {motion: ChrGarza@IdleStand01_ScrewYouRt01, action_units: [4, 7]}
  hit: {motion: ChrGarza@IdleFight01_PunchForwardMediumFar01, action_units: [4, 10]}
  kick: {motion: ChrGarza@IdleFight01_KickForwardLow01, action_units: [4, 10]}
  push: {motion: ChrBrad@Idle01_StopBt02, action_units: [4, 10]}
  try_push: {motion: ChrBrad@Idle01_StopBt02, action_units: [4, 7]}
  wrestle: {motion: ChrBrad@Idle01_ArmStretch01, action_units: [4, 7, 10]}
# SmartBody draws no pictures, so these show in the face.
emoticons:
  heart: {action_units: [6, 12]}
  kiss: {action_units: [6, 12]}
  flower: {action_units: [6, 12]}
  ring: {action_units: [6, 12]}
  smile: {action_units: [6, 12]}
  wink: {action_units: [6, 12]}
  blush: {action_units: [6, 12]}
  angel: {action_units: [6, 12]}
  peace: {action_units: [6, 12]}
  thumbs_up: {action_units: [6, 12]}
  idea: {action_units: [6, 12]}
  laugh: {action_units: [6, 12, 26]}
  question: {action_units: [1, 2]}
  please: {action_units: [1, 2]}
  exclamation: {action_units: [1, 2, 5, 26]}
  shock: {action_units: [1, 2, 5, 26]}
  fear: {action_units: [1, 2, 5, 26]}
  angry: {action_units: [4, 5, 7]}
  rage: {action_units: [4, 5, 7]}
  storm: {action_units: [4, 5, 7]}
  skull: {action_units: [4, 5, 7]}
  swearing: {action_units: [4, 5, 7]}
  devil: {action_units: [4, 5, 7]}
  jealous: {action_units: [4, 7]}
  liar: {action_units: [4, 7]}
  stop: {action_units: [4, 7]}
  thumbs_down: {action_units: [4, 7]}
  pain: {action_units: [4, 7]}
  thinking: {action_units: [4, 7]}
  disgust: {action_units: [4, 10]}
  broken_heart: {action_units: [1, 4]}
  sad: {action_units: [1, 4]}
  tears: {action_units: [1, 4]}
  sorry: {action_units: [1, 4]}
  sweat: {action_units: [1, 4]}
  ellipsis: {}
  clock: {}
  money: {}
  phone: {}
  bored: {}
  dizzy: {}
  goodbye: {}
