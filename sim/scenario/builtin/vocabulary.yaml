# The actions and emoticons that every scenario has. Names are never taken away.
actions:
  # Talk.
  - {id: talk, duration: 2.5, description: Talks with small beats of the hands}
  - {id: explain, duration: 2.5, tone: 0.3, reaction: listen, description: Explains with open hands}
  - {id: argue, duration: 2.2, tone: -0.4, reaction: shake_head, description: Chops the air with one hand}
  - {id: shout, duration: 1.8, tone: -0.8, reaction: flinch, description: Leans forward with both fists down}
  - {id: whisper, duration: 2, tone: 0.1, reaction: listen, description: Leans in with a hand by the mouth}
  - {id: point, duration: 1.4, tone: -0.5, reaction: glare, description: Jabs a finger at the target}
  - {id: point_away, duration: 1.8, tone: -0.4, reaction: glare, description: Points into the distance}
  - {id: point_self, duration: 1.3, description: Lays a hand on the chest}
  - {id: shrug, duration: 1.2, tone: -0.3, reaction: glare, description: Lifts the shoulders and palms}
  - {id: wave, duration: 1.8, tone: 0.3, reaction: wave, description: Waves a raised hand}
  - {id: beckon, duration: 1.5, tone: 0.1, description: Calls the target over}
  - {id: dismiss, duration: 1.1, tone: -0.6, reaction: glare, description: Flicks a hand at the target}
  # Making peace.
  - {id: calm_down, duration: 2.2, tone: 0.5, reaction: sigh, description: Lowers both open palms slowly}
  - {id: open_hands, duration: 1.8, tone: 0.6, reaction: listen, description: Shows both palms}
  - {id: apologise, duration: 2, tone: 0.9, reaction: nod, description: Bows a little with a hand on the heart}
  - {id: plead, duration: 2.2, tone: 0.5, reaction: sigh, description: Clasps the hands}
  - {id: offer, duration: 1.8, tone: 0.8, reaction: nod, description: Holds out one open hand}
  - {id: kneel, stream: legs, duration: 3, tone: 0.7, uninterruptible: true, description: Goes down on one knee}
  # Stances and outbursts.
  - {id: arms_akimbo, duration: 3, tone: -0.4, description: Stands with hands on hips}
  - {id: arms_crossed, duration: 3, tone: -0.3, description: Folds the arms}
  - {id: arms_outstretched, duration: 2.5, description: Spreads the arms to bar the way}
  - {id: threaten, duration: 1.8, tone: -1, reaction: flinch, description: Shakes a fist}
  - {id: hysterics, duration: 2.5, tone: -0.5, reaction: flinch, description: Flails both arms overhead}
  - {id: stamp, stream: legs, duration: 1, tone: -0.5, description: Stamps a foot}
  - {id: cry, duration: 3, description: Hides the face in both hands}
  - {id: facepalm, duration: 1.8, tone: -0.3, description: Drops the forehead into one hand}
  - {id: scratch_head, duration: 1.8, description: Scratches the back of the head}
  - {id: applaud, duration: 2.2, tone: 0.2, description: Claps}
  - {id: cheer, duration: 1.6, tone: 0.2, description: Throws both arms up}
  - {id: laugh, duration: 2, description: Rocks with laughter}
  - {id: mock, duration: 1.8, tone: -0.8, reaction: glare, description: Apes the target with flapping hands}
  - {id: phone, duration: 3, tone: -0.2, description: Holds a telephone to the ear}
  # Being at the receiving end.
  - {id: flinch, duration: 0.9, description: Ducks behind raised arms}
  - {id: hold_cheek, duration: 2, description: Holds the side of the face}
  - {id: double_over, duration: 1.8, uninterruptible: true, description: Bends over in pain}
  - {id: stagger, stream: legs, duration: 1, uninterruptible: true, description: Fights for balance}
  - {id: stand_firm, duration: 1.2, description: Braces and does not give way}
  - {id: jump_back, stream: legs, duration: 0.9, recoil: 0.7, uninterruptible: true, description: Springs backwards}
  # The head.
  - {id: nod, stream: head, duration: 0.9, tone: 0.4, description: Nods}
  - {id: shake_head, stream: head, duration: 1.2, tone: -0.3, description: Shakes the head}
  - {id: listen, stream: head, duration: 2, tone: 0.6, description: Tilts the head attentively}
  - {id: glare, stream: head, duration: 2, tone: -0.5, description: Stares with the chin down}
  - {id: look_away, stream: head, duration: 2, tone: -0.2, description: Turns the face aside}
  - {id: look_down, stream: head, duration: 2.2, tone: 0.2, description: Hangs the head}
  - {id: roll_eyes, stream: head, duration: 1.2, tone: -0.6, reaction: glare, description: Tips the head back and round}
  - {id: sigh, stream: head, duration: 1.5, description: Lets the head and shoulders sink}
  - {id: gasp, stream: head, duration: 1, description: Jerks the head back}
  # Paired.
  - {id: handshake, reach: 0.6, duration: 2, tone: 0.7, reaction: nod, uninterruptible: true, description: Shakes hands}
  - {id: hug, reach: 0.2, duration: 3, tone: 0.8, uninterruptible: true, description: Embraces the target}
  - {id: kiss, reach: 0.2, duration: 2, tone: 0.6, uninterruptible: true, description: Kisses the target}
  - {id: try_kiss, reach: 0.35, duration: 1.2, reaction: jump_back, description: Leans in for a kiss}
  - {id: caress, reach: 0.35, duration: 2.2, tone: 0.6, description: Strokes the target's arm}
  - {id: pat, reach: 0.45, duration: 1.5, tone: 0.3, description: Pats the target's shoulder}
  - {id: take_hand, reach: 0.45, duration: 1.5, tone: 0.4, description: Takes the target's hand}
  - {id: grab, reach: 0.4, duration: 1.5, tone: -0.9, reaction: flinch, description: Seizes the target's arm}
  - {id: slap, reach: 0.45, duration: 0.9, tone: -1, reaction: hold_cheek, uninterruptible: true, description: Slaps the target's face}
  - {id: hit, reach: 0.4, duration: 1.2, push: 0.15, tone: -1, reaction: flinch, uninterruptible: true, description: Pummels the target}
  - {id: kick, stream: legs, reach: 0.5, duration: 1, push: 0.25, tone: -1, reaction: double_over, uninterruptible: true, description: Kicks the target's shin}
  - {id: push, reach: 0.35, duration: 0.9, push: 0.8, tone: -1, reaction: stagger, uninterruptible: true, description: Shoves the target with both hands}
  - {id: try_push, reach: 0.35, duration: 1.2, recoil: 0.2, tone: -0.8, reaction: stand_firm, description: Shoves in vain}
  - {id: wrestle, reach: 0.25, duration: 2.5, tone: -1, reaction: flinch, uninterruptible: true, description: Grapples with the target}
emoticons: [
  heart, broken_heart, kiss, flower, ring, smile, laugh, wink, blush, angel, peace, thumbs_up,
  question, exclamation, shock, idea, thinking, sweat, sorry, please, ellipsis, clock, money, phone,
  angry, rage, storm, skull, swearing, jealous, liar, devil, stop, thumbs_down, disgust, bored,
  sad, tears, pain, dizzy, fear, goodbye]
