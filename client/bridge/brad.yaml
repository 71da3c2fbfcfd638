# What Brad, SmartBody's stock character, plays. He has no motion for touching,
# waving, kneeling and the like, so those actions are left out.
scale: 1
action_units: [1, 2, 4, 5, 6, 7, 10, 12, 25, 26, 45]
gestures:
  beat: {motion: ChrBrad@Idle01_BeatMidBt01}
  open_hands: {motion: ChrBrad@Idle01_OfferBoth01}
  chop: {motion: ChrBrad@Idle01_ChopLf01}
  point: {motion: ChrBrad@Idle01_PointLf01}
# His gestures are all made for the first of these.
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
  point: {motion: ChrBrad@Idle01_YouLf01}
  point_away: {motion: ChrBrad@Idle01_PointRt01}
  point_self: {motion: ChrBrad@Idle01_MeLf01}
  shrug: {motion: ChrBrad@Idle01_Shrug01}
  dismiss: {motion: ChrBrad@Idle01_NegativeBt01}
  calm_down: {motion: ChrBrad@Idle01_StopBt01}
  open_hands: {motion: ChrBrad@Idle01_OfferBoth01}
  apologise: {motion: ChrBrad@Idle01_MeLf01, action_units: [1]}
  plead: {motion: ChrBrad@Idle01_PleaBt02, action_units: [1]}
  offer: {motion: ChrBrad@Idle01_OfferLf01}
  arms_outstretched: {motion: ChrBrad@Idle01_StopBt01}
  threaten: {motion: ChrBrad@Idle01_BeatFistMidLf01, action_units: [4, 7]}
  hysterics: {motion: ChrBrad@Idle01_BeatHighBt01, action_units: [1, 5, 26]}
  scratch_head: {motion: ChrBrad@Idle01_ScratchHeadLf01}
  cheer: {motion: ChrBrad@Idle01_BeatHighBt01, action_units: [6, 12]}
  laugh: {action_units: [6, 12, 26]}
  mock: {motion: ChrBrad@Idle01_BeatMidBt01, head: TOSS}
  flinch: {motion: ChrBrad@Idle01_StopBt01, action_units: [4, 7]}
  nod: {head: NOD}
  shake_head: {head: SHAKE}
  listen: {head: TOSS}
  glare: {action_units: [4, 5, 7]}
  roll_eyes: {head: TOSS, action_units: [1, 2]}
  sigh: {action_units: [1, 25]}
  gasp: {action_units: [1, 2, 5, 26]}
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
