description: >-
  A boy has been dating two girls, and the three meet. The truth comes out, he
  talks, it comes to blows, and it ends in one of six ways. Attitudes weight
  nearly every choice. After Brom and others, "Controlling Three Agents in a Quarrel".
roles: [boy, girl, rival]
length: [70, 170]
emotions:
  - {id: anger, rate: 0.04, reach: 4, decay: 0.012}
  - {id: sadness, rate: 0.05, decay: 0.015}
  - {id: joy, rate: 0.05, decay: 0.03}

# The slot `dear` tends to go to the girl whom the boy likes better, and `other`
# to the other one. `x` and `y` are the girls in either order. Effects hardly
# change the boy's own attitudes, so that a user's change to them lasts. The girls'
# attitudes to him record which of them he has courted so far.
minibeats:
  # Openings. The girls do not know about each other yet.
  - id: converge
    description: "From far apart, all three head for the same spot"
    tension: 0.05
    timeout: 75
    steering:
      - {role: girl, approach: boy, distance: 5, speed: 2.2}
      - {role: rival, approach: boy, distance: 7, speed: 2.2}
    steps:
      - {id: late, role: boy, say: "Any minute now."}
      - {role: boy, action: phone, during: late}
      - {role: boy, emoticon: clock, during: late}

  - id: meet-date
    description: "{dear} comes to meet {boy}, while {other} waits for somebody nearby"
    slots: &dear [{id: dear, among: [girl, rival]}, {id: other, among: [girl, rival]}]
    when: &favoured
      - {attitude: [boy, dear], favour: 4}
      - {attitude: [boy, other], favour: -4}
      - {attitude: [dear, boy], favour: 1.5}
      - {attitude: [other, boy], favour: -1.5}
    tension: 0.05
    timeout: 20
    steering:
      - {role: dear, approach: boy, distance: 0.8}
      - {role: boy, face: dear}
      - {role: other, leave: boy, distance: 6}
    steps:
      - {id: call, role: boy, say: "Over here, {dear}!", target: dear}
      - {role: boy, action: wave, target: dear, during: call}
      - {role: boy, emoticon: smile, during: call}
      - {role: other, action: phone, during: call}
      - {role: other, emoticon: clock, during: call}
      - {id: greet, role: dear, say: "I've missed you all day.", target: boy, after: call, in_place: true, delay: 0.3}
      - {role: dear, emoticon: heart, during: greet}
    effects: [{attitude: [dear, boy], by: 0.2}, {emotion: [dear, joy], by: 0.3}]

  - id: flowers
    description: "{boy} has flowers for {dear}, and has not noticed {other}"
    slots: *dear
    when: *favoured
    tension: 0.05
    timeout: 20
    steering:
      - {role: dear, approach: boy, distance: 0.8}
      - {role: boy, face: dear}
      - {role: other, leave: boy, distance: 6}
    steps:
      - {id: call, role: dear, say: "Sorry I'm late!", target: boy}
      - {role: dear, action: wave, target: boy, during: call}
      - {role: dear, emoticon: sweat, during: call}
      - {role: other, action: arms_crossed, during: call}
      - {role: other, emoticon: clock, during: call}
      - {id: give, role: boy, say: "These are for you.", target: dear, after: call, delay: 0.3}
      - {role: boy, action: offer, target: dear, during: give}
      - {role: boy, emoticon: flower, during: give}
      - {id: thank, role: dear, say: "You remembered!", target: boy, after: give, in_place: true, delay: 0.3}
      - {role: dear, emoticon: blush, during: thank}
    effects: [{attitude: [dear, boy], by: 0.2}, {emotion: [dear, joy], by: 0.3}]

  - id: couple-strolls
    description: "{boy} and {dear} stroll off side by side"
    slots: *dear
    when: *favoured
    tension: 0.1
    timeout: 14
    steering:
      - {role: boy, leave: other, distance: 11, speed: 1}
      - {role: dear, along: boy}
      - {role: other, face: boy, turn: 180}
      - {role: other, face: boy, delay: 2.5}
    steps:
      - {id: plan, role: boy, say: "Today it's just you and me.", target: dear}
      - {role: boy, action: talk, target: dear, during: plan}
      - {role: boy, emoticon: heart, during: plan}
      - {id: agree, role: dear, say: "Perfect.", target: boy, after: plan, delay: 0.3}
      - {role: dear, action: nod, target: boy, during: agree}
      - {role: dear, emoticon: smile, during: agree}
      - {id: notice, role: other, say: "Wait. Is that {boy}?", after: agree, delay: 0.3}
      - {role: other, emoticon: question, during: notice}

  - id: runs-up
    description: "{other} runs up from behind"
    slots: *dear
    when: *favoured
    tension: 0.25
    timeout: 14
    steering:
      - {role: other, approach: boy, distance: 1.4, speed: 2.8}
      - {role: boy, face: other, turn: 180}
      - {role: boy, face: other, delay: 1.5}
      - {role: dear, face: other, turn: 180}
      - {role: dear, face: other, delay: 2}
    steps:
      - {id: call, role: other, say: "Darling! Wait for me!", target: boy}
      - {role: other, action: wave, target: boy, during: call}
      - {role: other, emoticon: heart, during: call}
      - {id: freeze, role: boy, say: "Oh no.", after: call, delay: 0.3}
      - {role: boy, action: gasp, during: freeze}
      - {role: boy, emoticon: shock, during: freeze}
      - {id: ask, role: other, say: "Didn't you say you were ill?", target: boy, after: freeze, in_place: true, delay: 0.3}
      - {role: other, emoticon: question, during: ask}

  - id: couple-arrives
    description: "{boy} and {dear} come along side by side, straight towards {other}"
    slots: *dear
    when: *favoured
    tension: 0.15
    timeout: 16
    steering:
      - {role: boy, approach: other, distance: 2, speed: 0.9}
      - {role: dear, along: boy}
      - {role: other, face: boy, turn: 180}
      - {role: other, face: boy, delay: 3.5}
    steps:
      - {id: ask, role: dear, say: "Why do we never come this way?", target: boy}
      - {role: dear, action: talk, target: boy, during: ask}
      - {role: dear, emoticon: question, during: ask}
      - {role: other, action: phone, during: ask}
      - {role: other, emoticon: bored, during: ask}
      - {id: answer, role: boy, say: "No reason. None at all.", target: dear, after: ask, delay: 0.3}
      - {role: boy, action: shrug, target: dear, during: answer}
      - {role: boy, emoticon: angel, during: answer}

  - id: double-booked
    description: "{other} turns round: she has a date with {boy} too"
    slots: *dear
    when: *favoured
    tension: 0.25
    timeout: 12
    formation: {shape: allies, roles: [boy, dear, other], spacing: 0.7, apart: 1.6}
    steps:
      - {id: greet, role: other, say: "There you are! We said six.", target: boy}
      - {role: other, action: wave, target: boy, during: greet}
      - {role: other, emoticon: clock, during: greet}
      - {role: boy, action: gasp, during: greet}
      - {role: boy, emoticon: shock, during: greet}
      - {id: slip, role: boy, say: "That was today?", target: other, after: greet, delay: 0.3}
      - {role: boy, action: scratch_head, during: slip}
      - {role: boy, emoticon: sweat, during: slip}

  - id: stolen-kiss
    description: "{boy} kisses {dear}, and {other} looks round"
    slots: *dear
    when: *favoured
    tension: 0.1
    timeout: 12
    steering: [{role: other, face: boy, turn: 180}, {role: other, face: boy, delay: 3}]
    steps:
      - {id: coax, role: boy, say: "Come here. Nobody's looking.", target: dear}
      - {role: boy, action: whisper, target: dear, during: coax}
      - {role: boy, emoticon: wink, during: coax}
      - {id: kiss, role: boy, action: kiss, target: dear, after: coax}
      - {role: boy, emoticon: kiss, during: kiss}
      - {role: other, action: gasp, during: kiss}
      - {role: other, emoticon: shock, during: kiss}

  - id: storms-over
    description: "{other} has seen it all, and marches over"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 14
    steering:
      - {role: other, approach: boy, distance: 1.3, speed: 1.9}
      - {role: boy, face: other, delay: 0.8}
      - {role: dear, face: other, delay: 1.2}
    steps:
      - {id: call, role: other, say: "So this is working late?", target: boy}
      - {role: other, action: point, target: boy, during: call}
      - {role: other, emoticon: angry, during: call}
      - {role: boy, action: flinch, during: call}
      - {role: boy, emoticon: shock, during: call}
      - {id: stall, role: boy, say: "Oh, {other}! What a surprise.", target: other, after: call, in_place: true, delay: 0.3}
      - {role: boy, action: open_hands, target: other, during: stall}
      - {role: boy, emoticon: sweat, during: stall}
    effects: [{emotion: [other, anger], by: 0.25}]

  - id: girls-chat
    description: "{girl} and {rival} get talking while each waits for her boyfriend"
    tension: 0.05
    timeout: 20
    steering:
      - {role: girl, approach: rival, distance: 1.1}
      - {role: rival, approach: girl, distance: 1.1}
      - {role: boy, leave: girl, distance: 6}
      - {role: boy, leave: rival, distance: 6, delay: 3}
    steps:
      - {id: ask, role: girl, say: "Waiting for someone too?", target: rival, in_place: true}
      - {role: girl, action: talk, target: rival, during: ask}
      - {role: girl, emoticon: clock, during: ask}
      - {role: boy, action: phone, during: ask}
      - {role: boy, emoticon: phone, during: ask}
      - {id: answer, role: rival, say: "My boyfriend. Always late.", target: girl, after: ask, delay: 0.3}
      - {role: rival, action: roll_eyes, target: girl, during: answer}
      - {role: rival, emoticon: bored, during: answer}
      - {id: agree, role: girl, say: "Ha! Mine is just the same.", target: rival, after: answer, delay: 0.3}
      - {role: girl, action: laugh, target: rival, during: agree}
      - {role: girl, emoticon: laugh, during: agree}
    effects: [{attitude: [girl, rival], by: 0.15}, {attitude: [rival, girl], by: 0.15}]

  - id: both-wave
    description: "Both girls wave to their boyfriend, and only {boy} comes"
    slots: &girls [{id: x, among: [girl, rival]}, {id: y, among: [girl, rival]}]
    tension: 0.25
    timeout: 14
    steering:
      - {role: x, face: boy}
      - {role: y, face: boy, delay: 0.8}
      - {role: boy, delay: 1, triangle: {a: x, b: y, to_a: [1.5, 2], to_b: [1.5, 2]}}
    steps:
      - {id: one, role: x, say: "Here comes mine!", target: boy}
      - {role: x, action: wave, target: boy, during: one}
      - {role: x, emoticon: heart, during: one}
      - {id: two, role: y, say: "And mine!", target: boy, after: one, delay: 0.3}
      - {role: y, action: wave, target: boy, during: two}
      - {role: y, emoticon: heart, during: two}
      - {id: gulp, role: boy, say: "Ah. You two have met.", after: two, in_place: true, delay: 0.3}
      - {role: boy, action: scratch_head, during: gulp}
      - {role: boy, emoticon: sweat, during: gulp}

  # The truth comes out.
  - id: handshake
    description: "{x} and {y} shake hands, and {boy} wishes he were elsewhere"
    slots: *girls
    tension: 0.25
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 0.85, apart: 1.2}
    steps:
      - {id: hello, role: x, say: "I'm {x}. And you are?", target: y}
      - {role: x, emoticon: smile, during: hello}
      - {id: shake, role: x, action: handshake, target: y, after: hello}
      - {role: y, say: "I'm {y}. How do you do?", target: x, during: shake}
      - {role: y, emoticon: question, during: shake}
      - {role: boy, action: facepalm, during: shake}
      - {role: boy, emoticon: sweat, during: shake}

  - id: who-is-she
    description: "{x} wants to know who {y} is"
    slots: *girls
    tension: 0.3
    timeout: 12
    formation: {roles: [boy, x, y], spacing: 1.3}
    steps:
      - {id: ask, role: x, say: "Who is this, {boy}?", target: boy}
      - {role: x, action: point, target: y, during: ask}
      - {role: x, emoticon: question, during: ask}
      - {id: lie, role: boy, say: "Her? My... cousin.", target: x, after: ask, delay: 0.3}
      - {role: boy, action: scratch_head, during: lie}
      - {role: boy, emoticon: angel, during: lie}
      - {id: echo, role: y, say: "Your what?", target: boy, after: lie, delay: 0.3}
      - {role: y, action: arms_akimbo, target: boy, during: echo}
      - {role: y, emoticon: exclamation, during: echo}
    effects: [{emotion: [y, anger], by: 0.15}]

  - id: never-seen-her
    description: "{boy} pretends not to know {other}"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    formation: {shape: allies, roles: [boy, dear, other], spacing: 0.7, apart: 1.4}
    steps:
      - {id: ask, role: dear, say: "Do you know her?", target: boy}
      - {role: dear, emoticon: question, during: ask}
      - {id: lie, role: boy, say: "Never seen her before.", target: dear, after: ask, delay: 0.3}
      - {role: boy, action: shrug, target: dear, during: lie}
      - {role: boy, emoticon: angel, during: lie}
      - {id: proof, role: other, say: "You're wearing my scarf!", target: boy, after: lie, delay: 0.3}
      - {role: other, action: point, target: boy, during: proof}
      - {role: other, emoticon: liar, during: proof}
    effects: [{attitude: [other, boy], by: -0.1}, {emotion: [other, sadness], by: 0.15}]

  - id: same-boyfriend
    description: "{x} and {y} find out that they have the same boyfriend"
    slots: *girls
    tension: 0.4
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 1.2, apart: 1.3}
    steps:
      - {id: claim, role: x, say: "I'm his girlfriend.", target: y}
      - {role: x, action: point_self, during: claim}
      - {role: x, emoticon: heart, during: claim}
      - {id: counter, role: y, say: "No. I am. Since March.", target: x, after: claim, delay: 0.3}
      - {role: y, action: point_self, during: counter}
      - {role: y, emoticon: exclamation, during: counter}
      - {role: x, action: gasp, during: counter}
      - {role: x, emoticon: shock, during: counter}
      - {id: round, role: x, say: "Both of us, {boy}?", target: boy, after: counter, delay: 0.3}
      - {role: x, action: glare, target: boy, during: round}
      - {role: x, emoticon: broken_heart, during: round}
      - {role: boy, action: look_down, during: round}
      - {role: boy, emoticon: sweat, during: round}
    effects:
      - {attitude: [x, boy], by: -0.25}
      - {attitude: [y, boy], by: -0.25}
      - {emotion: [x, anger], by: 0.3}
      - {emotion: [y, anger], by: 0.3}

  - id: same-ring
    description: "{x} and {y} find that {boy} gave each of them the same ring"
    slots: *girls
    tension: 0.4
    timeout: 12
    steering:
      - {role: x, triangle: {a: y, b: boy, to_a: [0.8, 1.1], to_b: [1.2, 1.8], towards: 0.2}}
      - {role: y, face: x}
    steps:
      - {id: show, role: x, say: "I'm his girlfriend. See this ring?", target: y}
      - {role: x, action: offer, target: y, during: show}
      - {role: x, emoticon: ring, during: show}
      - {id: match, role: y, say: "He gave me the very same one.", target: x, after: show, delay: 0.3}
      - {role: y, action: offer, target: x, during: match}
      - {role: y, emoticon: ring, during: match}
      - {role: x, action: gasp, during: match}
      - {role: x, emoticon: shock, during: match}
      - {id: excuse, role: boy, say: "They were two for one.", after: match, delay: 0.3}
      - {role: boy, action: shrug, during: excuse}
      - {role: boy, emoticon: money, during: excuse}
    effects:
      - {attitude: [x, boy], by: -0.25}
      - {attitude: [y, boy], by: -0.25}
      - {emotion: [x, anger], by: 0.3}
      - {emotion: [y, anger], by: 0.3}

  - id: confession
    description: "{boy} owns up to dating them both"
    slots: *girls
    tension: 0.35
    timeout: 12
    formation: {shape: allies, roles: [x, y, boy], spacing: 1.1, apart: 1.3}
    steps:
      - {id: demand, role: x, say: "The truth. Now.", target: boy}
      - {role: x, action: arms_crossed, target: boy, during: demand}
      - {role: x, emoticon: exclamation, during: demand}
      - {id: admit, role: boy, say: "I've been seeing you both.", after: demand, delay: 0.3}
      - {role: boy, action: look_down, during: admit}
      - {role: boy, emoticon: sorry, during: admit}
      - {id: reel, role: y, say: "All this time?", target: boy, after: admit, delay: 0.3}
      - {role: y, action: gasp, during: reel}
      - {role: y, emoticon: broken_heart, during: reel}
    effects:
      - {attitude: [x, boy], by: -0.15}
      - {attitude: [y, boy], by: -0.15}
      - {emotion: [x, anger], by: 0.25}
      - {emotion: [y, anger], by: 0.2}
      - {emotion: [y, sadness], by: 0.25}

  # The boy tries to talk his way out.
  - id: speak-explain
    description: "{boy} explains himself, mostly to {dear}"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    steering:
      - {role: boy, triangle: {a: dear, b: other, to_a: [0.9, 1.2], to_b: [1.4, 2], towards: 0.2}}
    steps:
      - {id: start, role: boy, say: "I was going to tell you.", target: dear}
      - {role: boy, action: explain, target: dear, during: start}
      - {role: boy, emoticon: sorry, during: start}
      - {id: when, role: dear, say: "When, exactly?", target: boy, after: start, delay: 0.3}
      - {role: dear, action: arms_crossed, target: boy, during: when}
      - {role: dear, emoticon: clock, during: when}
      - {id: too, role: other, say: "And when were you telling me?", target: boy, after: when, delay: 0.3}
      - {role: other, action: point_self, during: too}
      - {role: other, emoticon: jealous, during: too}
    effects: [{attitude: [other, dear], by: -0.05}]

  - id: speak-question
    description: "{x} and {y} question {boy} in turn"
    slots: *girls
    tension: 0.4
    timeout: 12
    formation: {shape: allies, roles: [x, y, boy], spacing: 0.9, apart: 1.4}
    steps:
      - {id: one, role: x, say: "Football on Tuesdays?", target: boy}
      - {role: x, action: argue, target: boy, during: one}
      - {role: x, emoticon: question, during: one}
      - {id: two, role: y, say: "That's me. His aunt on Fridays?", target: boy, after: one, delay: 0.3}
      - {role: y, action: talk, target: boy, during: two}
      - {role: y, emoticon: thinking, during: two}
      - {id: three, role: x, say: "That's me.", target: y, after: two, delay: 0.3}
      - {role: x, action: nod, target: y, during: three}
      - {role: x, emoticon: liar, during: three}
      - {role: boy, action: look_away, during: three}
      - {role: boy, emoticon: sweat, during: three}
    effects:
      - {attitude: [x, y], by: 0.1}
      - {attitude: [y, x], by: 0.1}
      - {emotion: [x, anger], by: 0.15}

  - id: speak-aside
    description: "{boy} has a quiet word with {dear}"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    steering:
      - {role: boy, approach: dear, distance: 0.65}
      - {role: other, delay: 0.5, triangle: {a: boy, b: dear, to_a: [1.7, 2.3], to_b: [1.7, 2.3]}}
    steps:
      - {id: murmur, role: boy, say: "It's you I really care about.", target: dear, in_place: true}
      - {role: boy, action: whisper, target: dear, during: murmur}
      - {role: boy, emoticon: heart, during: murmur}
      - {role: dear, action: listen, during: murmur}
      - {role: dear, emoticon: thinking, during: murmur}
      - {id: heard, role: other, say: "I can hear you, you know.", target: boy, after: murmur, delay: 0.3}
      - {role: other, action: arms_akimbo, target: boy, during: heard}
      - {role: other, emoticon: angry, during: heard}
    effects:
      - {attitude: [dear, boy], by: 0.1}
      - {attitude: [other, boy], by: -0.1}
      - {emotion: [other, anger], by: 0.15}

  - id: speak-cold
    description: "The three talk coldly, at a distance"
    slots: *girls
    tension: 0.35
    timeout: 12
    steering:
      - {role: boy, triangle: {a: x, b: y, to_a: [1.7, 2.3], to_b: [1.7, 2.3], angle: [40, 80]}}
      - {role: x, triangle: {a: boy, b: y, to_a: [1.7, 2.3], to_b: [1.7, 2.3]}}
      - {role: y, triangle: {a: boy, b: x, to_a: [1.7, 2.3], to_b: [1.7, 2.3]}}
    steps:
      - {id: ask, role: x, say: "Are there any more of us?", target: boy}
      - {role: x, action: arms_crossed, target: boy, during: ask}
      - {role: x, emoticon: question, during: ask}
      - {id: count, role: boy, say: "No! Only the two.", target: x, after: ask, delay: 0.3}
      - {role: boy, action: open_hands, target: x, during: count}
      - {role: boy, emoticon: angel, during: count}
      - {id: dry, role: y, say: "How very loyal.", target: boy, after: count, delay: 0.3}
      - {role: y, action: roll_eyes, target: boy, during: dry}
      - {role: y, emoticon: disgust, during: dry}

  - id: calming-both
    description: "Both girls stand with hands on hips while {boy} tries to calm them"
    slots: *girls
    tension: 0.4
    timeout: 12
    steering:
      - {role: boy, triangle: {a: x, b: y, to_a: [1.1, 1.6], to_b: [1.1, 1.6], angle: [50, 100]}}
      - {role: x, triangle: {a: boy, b: y, to_a: [1.1, 1.6], to_b: [1.2, 1.8], towards: 0}}
    steps:
      - {id: soothe, role: boy, say: "Let's all take a deep breath."}
      - {role: boy, action: calm_down, during: soothe}
      - {role: boy, emoticon: peace, during: soothe}
      - {role: x, action: arms_akimbo, target: boy, during: soothe}
      - {role: x, emoticon: angry, during: soothe}
      - {role: y, action: arms_akimbo, target: boy, during: soothe}
      - {role: y, emoticon: storm, during: soothe}
      - {id: snap, role: x, say: "Don't you tell me to breathe.", target: boy, after: soothe, delay: 0.3}
      - {role: x, action: glare, target: boy, during: snap}
      - {id: wilt, role: boy, say: "No. Right. Sorry.", after: snap, delay: 0.3}
      - {role: boy, action: sigh, during: wilt}
      - {role: boy, emoticon: sweat, during: wilt}
    effects: [{emotion: [x, anger], by: -0.05}, {emotion: [y, anger], by: -0.05}]

  - id: taking-both
    description: "{boy} takes each girl by the hand and tries to leave with both"
    slots: *girls
    when: [{attitude: [boy, x], favour: 0.4}, {attitude: [boy, y], favour: 0.4}]
    tension: 0.4
    timeout: 13
    formation: {shape: line, roles: [x, boy, y], spacing: 0.7}
    steering: [{role: boy, leave: x, distance: 1.6, delay: 5.5, speed: 0.8}]
    steps:
      - {id: left, role: boy, action: take_hand, target: x}
      - {role: boy, say: "Why don't we all get dinner?", during: left}
      - {role: boy, emoticon: idea, during: left}
      - {id: right, role: boy, action: take_hand, target: y, after: left}
      - {role: boy, emoticon: heart, during: right}
      - {id: refuse, role: x, say: "You must be joking.", target: boy, after: right, delay: 0.3}
      - {role: x, action: dismiss, target: boy, during: refuse}
      - {role: x, emoticon: stop, during: refuse}
      - {role: y, action: shake_head, target: boy, during: refuse}
      - {role: y, emoticon: thumbs_down, during: refuse}
    effects:
      - {attitude: [x, boy], by: -0.05}
      - {attitude: [y, boy], by: -0.05}
      - {emotion: [x, anger], by: 0.15}
      - {emotion: [y, anger], by: 0.15}

  - id: pointing
    description: "All three argue at once, each pointing at the next"
    slots: *girls
    tension: 0.55
    timeout: 12
    formation: {roles: [boy, x, y], spacing: 1.3}
    steps:
      - {id: blame, role: x, say: "This is your doing!", target: boy}
      - {role: x, action: point, target: boy, during: blame}
      - {role: x, emoticon: angry, during: blame}
      - {role: boy, say: "She asked me out first!", target: y, during: blame}
      - {role: boy, action: point, target: y, during: blame}
      - {role: boy, emoticon: exclamation, during: blame}
      - {role: y, say: "She's the one in the way!", target: x, during: blame}
      - {role: y, action: point, target: x, during: blame}
      - {role: y, emoticon: swearing, during: blame}
      - {id: again, role: boy, say: "You never had time for me!", target: x, after: blame, delay: 0.3}
      - {role: boy, action: argue, target: x, during: again}
      - {role: x, say: "Stay out of this!", target: y, during: again}
      - {role: x, action: point, target: y, during: again}
      - {role: x, emoticon: storm, during: again}
      - {role: y, say: "Liar!", target: boy, during: again}
      - {role: y, action: point, target: boy, during: again}
      - {role: y, emoticon: liar, during: again}
    effects:
      - {emotion: [x, anger], by: 0.15}
      - {emotion: [y, anger], by: 0.15}
      - {emotion: [boy, anger], by: 0.2}

  # The boy courts the girl he likes better.
  - id: going-for-hug
    description: "{boy} turns from {other} and goes to hug {dear}"
    slots: *dear
    when: *favoured
    tension: 0.4
    timeout: 13
    steering:
      - {role: boy, approach: other, distance: 1}
      - {role: boy, approach: dear, distance: 0.6, delay: 2}
      - {role: dear, leave: other, distance: 2.8, face: boy, backwards: true}
    steps:
      - {id: excuse, role: boy, say: "Sorry. She needs me.", target: other}
      - {role: boy, action: open_hands, target: other, during: excuse}
      - {role: boy, emoticon: sorry, during: excuse}
      - {id: hug, role: boy, action: hug, target: dear, after: excuse, in_place: true}
      - {role: boy, emoticon: heart, during: hug}
      - {role: other, say: "And I don't?", target: boy, during: hug}
      - {role: other, action: stamp, during: hug}
      - {role: other, emoticon: jealous, during: hug}
    effects:
      - {attitude: [dear, boy], by: 0.1}
      - {attitude: [other, boy], by: -0.1}
      - {attitude: [other, dear], by: -0.15}
      - {emotion: [other, anger], by: 0.15}

  - id: kiss-refused
    description: "{boy} tries to kiss {dear}, who jumps back"
    slots: *dear
    when: *favoured
    tension: 0.5
    timeout: 12
    steering: [{role: other, triangle: {a: boy, b: dear, to_a: [1.3, 2.2], to_b: [1.3, 2.2]}}]
    steps:
      - {id: coax, role: boy, say: "One kiss, and we forget it?", target: dear}
      - {role: boy, emoticon: wink, during: coax}
      - {id: lean, role: boy, action: try_kiss, target: dear, after: coax}
      - {role: boy, emoticon: kiss, during: lean}
      - {role: dear, action: jump_back, during: lean}
      - {role: dear, emoticon: disgust, during: lean}
      - {id: refuse, role: dear, say: "Not with that mouth.", target: boy, after: lean, delay: 0.3}
      - {role: dear, action: dismiss, target: boy, during: refuse}
      - {role: dear, emoticon: stop, during: refuse}
      - {role: other, action: laugh, target: boy, during: refuse}
      - {role: other, emoticon: laugh, during: refuse}
    effects: [{emotion: [dear, anger], by: 0.15}, {emotion: [boy, sadness], by: 0.1}]

  - id: boy-hugs
    description: "{dear} lets {boy} hug her, and {other} fumes"
    slots: *dear
    when: *favoured
    tension: 0.4
    timeout: 12
    steering: [{role: other, triangle: {a: boy, b: dear, to_a: [1.3, 2], to_b: [1.3, 2]}}]
    steps:
      - {id: beg, role: boy, say: "I can't lose you, {dear}.", target: dear}
      - {role: boy, emoticon: please, during: beg}
      - {id: hug, role: boy, action: hug, target: dear, after: beg}
      - {role: boy, emoticon: heart, during: hug}
      - {role: other, say: "I am standing right here!", target: boy, during: hug}
      - {role: other, action: arms_akimbo, target: boy, during: hug}
      - {role: other, emoticon: jealous, during: hug}
    effects:
      - {attitude: [dear, boy], by: 0.15}
      - {attitude: [boy, dear], by: 0.03}
      - {attitude: [other, dear], by: -0.15}
      - {emotion: [dear, anger], by: -0.15}
      - {emotion: [dear, joy], by: 0.15}
      - {emotion: [other, anger], by: 0.2}

  - id: boy-caresses
    description: "{boy} strokes {dear}'s arm, and she softens"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    steering: [{role: other, triangle: {a: boy, b: dear, to_a: [1.4, 2], to_b: [1.4, 2]}}]
    steps:
      - {id: stroke, role: boy, action: caress, target: dear}
      - {role: boy, emoticon: heart, during: stroke}
      - {role: boy, say: "Remember our night by the lake?", target: dear, during: stroke}
      - {id: melt, role: dear, say: "That's not fair.", target: boy, after: stroke, delay: 0.3}
      - {role: dear, action: look_down, during: melt}
      - {role: dear, emoticon: blush, during: melt}
      - {id: sting, role: other, say: "You took her to our lake?", target: boy, after: melt, delay: 0.3}
      - {role: other, action: stamp, during: sting}
      - {role: other, emoticon: rage, during: sting}
    effects:
      - {attitude: [dear, boy], by: 0.15}
      - {attitude: [other, boy], by: -0.1}
      - {emotion: [dear, anger], by: -0.1}
      - {emotion: [other, anger], by: 0.2}

  - id: takes-one-away
    description: "{boy} tries to walk off with {dear}, and {other} comes after them"
    slots: *dear
    when: *favoured
    tension: 0.45
    timeout: 14
    steering:
      - {role: boy, leave: other, distance: 4, speed: 1, delay: 2}
      - {role: dear, along: boy, delay: 2}
      - {role: other, follow: boy, distance: 1.4, delay: 4}
    steps:
      - {id: hand, role: boy, action: take_hand, target: dear}
      - {role: boy, say: "Come on. We're leaving.", target: dear, during: hand}
      - {role: boy, emoticon: heart, during: hand}
      - {id: halt, role: other, say: "Oh no, you don't!", target: boy, after: hand, delay: 1.5}
      - {role: other, action: shout, target: boy, during: halt}
      - {role: other, emoticon: stop, during: halt}
    effects:
      - {attitude: [other, boy], by: -0.15}
      - {attitude: [other, dear], by: -0.15}
      - {emotion: [other, anger], by: 0.2}

  - id: decoy
    description: "{boy} lures {dear} away from {other} with something to look at"
    slots: *dear
    when: *favoured
    tension: 0.4
    timeout: 14
    steering:
      - {role: boy, leave: other, distance: 3.5, speed: 0.9, delay: 0.8}
      - {role: dear, follow: boy, distance: 0.8, delay: 1.5}
    steps:
      - {id: look, role: boy, say: "Look, {dear}! Is that a parrot?"}
      - {role: boy, action: point_away, during: look}
      - {role: boy, emoticon: idea, during: look}
      - {id: where, role: dear, say: "Where? I can't see it.", target: boy, after: look, delay: 0.3}
      - {role: dear, emoticon: question, during: where}
      - {id: spoil, role: other, say: "There is no parrot.", target: dear, after: where, delay: 1}
      - {role: other, action: facepalm, during: spoil}
      - {role: other, emoticon: liar, during: spoil}
    effects: [{attitude: [dear, boy], by: -0.05}, {emotion: [other, anger], by: 0.15}]

  - id: waving
    description: "Left out, {other} waves at the other two"
    slots: *dear
    when: *favoured
    tension: 0.45
    timeout: 12
    formation: {shape: confront, roles: [boy, dear, other], spacing: 0.75, apart: 2.6}
    steps:
      - {id: coo, role: boy, say: "Let's talk about us.", target: dear}
      - {role: boy, action: talk, target: dear, during: coo}
      - {role: boy, emoticon: heart, during: coo}
      - {role: dear, action: listen, during: coo}
      - {id: wave, role: other, say: "Hello? Remember me?", target: boy, after: coo, in_place: true, delay: 0.3}
      - {role: other, action: wave, target: boy, during: wave}
      - {role: other, emoticon: exclamation, during: wave}
      - {id: brush, role: boy, say: "In a minute.", target: other, after: wave, delay: 0.3}
      - {role: boy, action: dismiss, target: other, during: brush}
      - {role: boy, emoticon: clock, during: brush}
    effects:
      - {attitude: [other, boy], by: -0.1}
      - {attitude: [other, dear], by: -0.1}
      - {emotion: [other, anger], by: 0.2}

  - id: kneels
    description: "{boy} goes down on one knee to {dear}"
    slots: *dear
    when: *favoured
    tension: 0.4
    timeout: 12
    formation: {shape: confront, roles: [boy, dear, other], spacing: 1, apart: 1.6}
    steps:
      - {id: beg, role: boy, say: "One more chance. Please.", target: dear, in_place: true}
      - {role: boy, action: kneel, target: dear, during: beg}
      - {role: boy, action: plead, target: dear, during: beg}
      - {role: boy, emoticon: please, during: beg}
      - {id: shush, role: dear, say: "Get up. People are staring.", target: boy, after: beg, delay: 0.3}
      - {role: dear, action: look_away, during: shush}
      - {role: dear, emoticon: blush, during: shush}
      - {id: sneer, role: other, say: "He did that for me on Sunday.", target: dear, after: shush, delay: 0.3}
      - {role: other, action: arms_crossed, target: dear, during: sneer}
      - {role: other, emoticon: disgust, during: sneer}
    effects: [{attitude: [dear, boy], by: 0.1}, {emotion: [other, sadness], by: 0.15}]

  # The other girl is hurt.
  - id: remote-talk
    description: "{other} backs off, and talks to {boy} from five metres away"
    slots: *dear
    when: *favoured
    tension: 0.45
    timeout: 12
    steering:
      - {role: other, leave: boy, distance: 5, face: boy, backwards: true, speed: 1}
      - {role: dear, approach: boy, distance: 0.8, face: other}
      - {role: boy, face: other}
    steps:
      - {id: warn, role: other, say: "Don't come near me.", target: boy}
      - {role: other, action: arms_outstretched, target: boy, during: warn}
      - {role: other, emoticon: stop, during: warn}
      - {id: call, role: boy, say: "Come back and talk!", target: other, after: warn, delay: 0.3}
      - {role: boy, action: beckon, target: other, during: call}
      - {role: boy, emoticon: please, during: call}
      - {id: far, role: other, say: "You can lie to me from there!", target: boy, after: call, in_place: true, delay: 0.3}
      - {role: other, action: shout, target: boy, during: far}
      - {role: other, emoticon: broken_heart, during: far}
    effects: [{attitude: [other, boy], by: -0.1}, {emotion: [other, sadness], by: 0.2}]

  - id: tears
    description: "{other} bursts into tears, and {boy} is no help"
    slots: *dear
    when: *favoured
    tension: 0.45
    timeout: 12
    steering:
      - {role: other, face: boy, turn: 140}
      - {role: boy, delay: 1, triangle: {a: other, b: dear, to_a: [0.9, 1.3], to_b: [1, 2], towards: 0}}
    steps:
      - {id: sob, role: other, say: "I told my mother about you."}
      - {role: other, action: cry, during: sob}
      - {role: other, emoticon: tears, during: sob}
      - {id: fumble, role: boy, say: "Don't cry. She needn't know.", target: other, after: sob, delay: 0.3}
      - {role: boy, action: apologise, target: other, during: fumble}
      - {role: boy, emoticon: sorry, during: fumble}
      - {id: scold, role: dear, say: "Just stop talking.", target: boy, after: fumble, delay: 0.3}
      - {role: dear, action: facepalm, during: scold}
      - {role: dear, emoticon: disgust, during: scold}
    effects:
      - {attitude: [other, boy], by: -0.1}
      - {emotion: [other, sadness], by: 0.35}
      - {attitude: [dear, other], by: 0.15}

  - id: hysterics
    description: "{other} loses control, and {boy} tries to calm her"
    slots: *dear
    when: *favoured
    tension: 0.6
    timeout: 12
    formation: {shape: confront, roles: [boy, other, dear], spacing: 1.2, apart: 1.5}
    steps:
      - {id: wail, role: other, say: "Months of my life! Wasted!", target: boy}
      - {role: other, action: hysterics, during: wail}
      - {role: other, emoticon: storm, during: wail}
      - {role: dear, action: flinch, during: wail}
      - {role: dear, emoticon: shock, during: wail}
      - {id: hush, role: boy, say: "Not so loud, please.", target: other, after: wail, delay: 0.3}
      - {role: boy, action: calm_down, target: other, during: hush}
      - {role: boy, emoticon: sweat, during: hush}
      - {id: louder, role: other, say: "I'll be as loud as I like!", target: boy, after: hush, delay: 0.3}
      - {role: other, action: stamp, during: louder}
      - {role: other, emoticon: rage, during: louder}
    effects:
      - {attitude: [other, boy], by: -0.15}
      - {emotion: [other, anger], by: 0.25}
      - {emotion: [other, sadness], by: 0.1}

  - id: girl-caresses
    description: "{other} strokes {boy}'s arm to win him back, but he looks at {dear}"
    slots: *dear
    when: *favoured
    tension: 0.4
    timeout: 12
    steering: [{role: dear, triangle: {a: boy, b: other, to_a: [1.2, 1.8], to_b: [1.2, 1.8]}}]
    steps:
      - {id: stroke, role: other, action: caress, target: boy}
      - {role: other, emoticon: please, during: stroke}
      - {role: other, say: "We were happy, weren't we?", target: boy, during: stroke}
      - {id: dodge, role: boy, say: "Well... mostly.", target: dear, after: stroke, delay: 0.3}
      - {role: boy, action: look_away, during: dodge}
      - {role: boy, emoticon: ellipsis, during: dodge}
      - {role: other, action: sigh, during: dodge}
      - {role: other, emoticon: sad, during: dodge}
    effects: [{emotion: [other, sadness], by: 0.25}, {attitude: [dear, other], by: -0.1}]

  - id: what-has-she
    description: "{other} asks {boy} what he sees in {dear}"
    slots: *dear
    when: *favoured
    tension: 0.5
    timeout: 12
    steering:
      - {role: other, triangle: {a: boy, b: dear, to_a: [0.8, 1.1], to_b: [1.4, 2], towards: 0}}
    steps:
      - {id: ask, role: other, say: "What has she got that I haven't?", target: boy}
      - {role: other, action: argue, target: boy, during: ask}
      - {role: other, emoticon: jealous, during: ask}
      - {id: blunder, role: boy, say: "She laughs at my jokes.", target: other, after: ask, delay: 0.3}
      - {role: boy, action: shrug, target: other, during: blunder}
      - {role: boy, emoticon: thinking, during: blunder}
      - {id: correct, role: dear, say: "Out of pity.", target: boy, after: blunder, delay: 0.3}
      - {role: dear, action: roll_eyes, target: boy, during: correct}
      - {role: dear, emoticon: bored, during: correct}
    effects:
      - {attitude: [other, boy], by: -0.15}
      - {emotion: [other, sadness], by: 0.15}
      - {attitude: [other, dear], by: -0.1}

  # The girls turn on each other.
  - id: girls-argue
    description: "{x} and {y} turn on each other"
    slots: *girls
    tension: 0.65
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 1, apart: 1.5}
    steps:
      - {id: accuse, role: x, say: "You knew about me, didn't you?", target: y}
      - {role: x, action: argue, target: y, during: accuse}
      - {role: x, emoticon: angry, during: accuse}
      - {id: deny, role: y, say: "He never thought you worth a mention.", target: x, after: accuse, delay: 0.3}
      - {role: y, action: mock, target: x, during: deny}
      - {role: y, emoticon: devil, during: deny}
      - {role: boy, action: facepalm, during: deny}
      - {role: boy, emoticon: sweat, during: deny}
      - {id: burst, role: x, say: "Say that again!", target: y, after: deny, delay: 0.3}
      - {role: x, action: threaten, target: y, during: burst}
      - {role: x, emoticon: rage, during: burst}
    effects:
      - {attitude: [x, y], by: -0.2}
      - {attitude: [y, x], by: -0.15}
      - {emotion: [x, anger], by: 0.25}
      - {emotion: [y, anger], by: 0.15}

  - id: boy-in-middle
    description: "{x} and {y} shout at each other, and {boy} steps between them"
    slots: *girls
    tension: 0.65
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 1.8, apart: 1.2}
    steering:
      - {role: boy, delay: 2.2, triangle: {a: x, b: y, to_a: [0.6, 1.2], to_b: [0.6, 1.2], angle: [155, 180], towards: 0}}
    steps:
      - {id: one, role: x, say: "Thief!", target: y}
      - {role: x, action: shout, target: y, during: one}
      - {role: x, emoticon: swearing, during: one}
      - {id: two, role: y, say: "You're the one who stole him!", target: x, after: one, delay: 0.3}
      - {role: y, action: shout, target: x, during: two}
      - {role: y, emoticon: rage, during: two}
      - {id: part, role: boy, say: "Stop it, both of you!", after: two, in_place: true, delay: 0.3}
      - {role: boy, action: arms_outstretched, during: part}
      - {role: boy, emoticon: stop, during: part}
    effects:
      - {attitude: [x, y], by: -0.1}
      - {attitude: [y, x], by: -0.1}
      - {emotion: [x, anger], by: 0.15}
      - {emotion: [y, anger], by: 0.15}

  - id: repelling
    description: "{dear} drives {other} away from {boy}"
    slots: *dear
    when: *favoured
    tension: 0.7
    timeout: 12
    formation: {shape: shield, roles: [dear, boy, other], spacing: 0.8, apart: 1}
    steps:
      - {id: warn, role: dear, say: "Keep away from him.", target: other}
      - {role: dear, action: point_away, during: warn}
      - {role: dear, emoticon: stop, during: warn}
      - {id: shove, role: dear, action: push, target: other, after: warn}
      - {role: dear, emoticon: angry, during: shove}
      - {role: other, action: stagger, during: shove}
      - {role: other, emoticon: shock, during: shove}
      - {id: vow, role: other, say: "You'll regret that.", target: dear, after: shove, delay: 0.3}
      - {role: other, action: threaten, target: dear, during: vow}
      - {role: other, emoticon: skull, during: vow}
    effects:
      - {attitude: [other, boy], by: -0.1}
      - {attitude: [other, dear], by: -0.25}
      - {emotion: [other, anger], by: 0.3}

  - id: protecting
    description: "{boy} hides behind {dear}, who shields him from {other}"
    slots: *dear
    when: *favoured
    tension: 0.65
    timeout: 12
    formation: {shape: shield, roles: [dear, boy, other], spacing: 0.65, apart: 1.2}
    steps:
      - {id: reach, role: other, say: "Let me at him!", target: boy}
      - {role: other, action: arms_outstretched, target: boy, during: reach}
      - {role: other, emoticon: rage, during: reach}
      - {role: boy, action: flinch, during: reach}
      - {role: boy, emoticon: fear, during: reach}
      - {id: bar, role: dear, say: "You'll have to get past me.", target: other, after: reach, in_place: true, delay: 0.3}
      - {role: dear, action: arms_akimbo, target: other, during: bar}
      - {role: dear, emoticon: stop, during: bar}
      - {id: peep, role: boy, say: "What she said.", target: other, after: bar, delay: 0.3}
      - {role: boy, action: nod, target: other, during: peep}
      - {role: boy, emoticon: sweat, during: peep}
    effects:
      - {attitude: [other, boy], by: -0.1}
      - {attitude: [other, dear], by: -0.15}
      - {attitude: [boy, dear], by: 0.03}
      - {emotion: [other, anger], by: 0.2}

  - id: vain-push
    description: "{a} tries to push {b}, who does not budge"
    slots: [{id: a, among: [girl, rival]}, b, c]
    when: [{attitude: [a, b], favour: -2}]
    tension: 0.65
    timeout: 12
    steering: [{role: c, triangle: {a: a, b: b, to_a: [1.4, 2.2], to_b: [1.4, 2.2]}}]
    steps:
      - {id: order, role: a, say: "Get out of my sight!", target: b}
      - {role: a, emoticon: angry, during: order}
      - {id: shove, role: a, action: try_push, target: b, after: order}
      - {role: b, action: stand_firm, during: shove}
      - {id: taunt, role: b, say: "I'm not going anywhere.", target: a, after: shove, delay: 0.3}
      - {role: b, action: arms_crossed, target: a, during: taunt}
      - {role: b, emoticon: bored, during: taunt}
      - {role: c, action: gasp, during: taunt}
      - {role: c, emoticon: shock, during: taunt}
    effects: [{attitude: [b, a], by: -0.05}, {emotion: [a, anger], by: 0.2}]

  - id: insults
    description: "{dear} gloats, and {other} answers in kind"
    slots: *dear
    when: *favoured
    tension: 0.6
    timeout: 12
    steering:
      - {role: dear, triangle: {a: other, b: boy, to_a: [1, 1.4], to_b: [0.7, 1.1], towards: 0}}
    steps:
      - {id: gloat, role: dear, say: "You were only the spare.", target: other}
      - {role: dear, action: mock, target: other, during: gloat}
      - {role: dear, emoticon: devil, during: gloat}
      - {id: retort, role: other, say: "Then why did he need one?", target: dear, after: gloat, delay: 0.3}
      - {role: other, action: arms_akimbo, target: dear, during: retort}
      - {role: other, emoticon: thumbs_down, during: retort}
      - {role: boy, action: look_away, during: retort}
      - {role: boy, emoticon: ellipsis, during: retort}
      - {id: stung, role: dear, say: "How dare you!", target: other, after: retort, delay: 0.3}
      - {role: dear, action: stamp, during: stung}
      - {role: dear, emoticon: rage, during: stung}
    effects:
      - {attitude: [dear, other], by: -0.2}
      - {attitude: [other, dear], by: -0.2}
      - {emotion: [dear, anger], by: 0.25}

  # The girls join forces.
  - id: girls-hug
    description: "{dear} hugs {other}, to {boy}'s alarm"
    slots: *dear
    when: *favoured
    tension: 0.5
    timeout: 12
    steering: [{role: boy, triangle: {a: dear, b: other, to_a: [1.5, 2.2], to_b: [1.5, 2.2]}}]
    steps:
      - {id: offer, role: dear, say: "It isn't your fault. Come here.", target: other}
      - {role: dear, emoticon: peace, during: offer}
      - {id: hug, role: dear, action: hug, target: other, after: offer}
      - {role: dear, emoticon: heart, during: hug}
      - {role: boy, say: "Wait. What's happening?", during: hug}
      - {role: boy, action: scratch_head, during: hug}
      - {role: boy, emoticon: question, during: hug}
    effects:
      - {attitude: [dear, other], by: 0.25}
      - {attitude: [other, dear], by: 0.25}
      - {emotion: [other, sadness], by: -0.15}

  - id: compare-messages
    description: "{x} and {y} compare {boy}'s messages"
    slots: *girls
    tension: 0.6
    timeout: 12
    formation: {shape: allies, roles: [x, y, boy], spacing: 0.6, apart: 1.7}
    steps:
      - {id: read, role: x, say: "He wrote me a poem. Listen.", target: y}
      - {role: x, action: phone, during: read}
      - {role: x, emoticon: phone, during: read}
      - {id: same, role: y, say: "My only star? I got that too.", target: x, after: read, delay: 0.3}
      - {role: y, action: gasp, during: same}
      - {role: y, emoticon: shock, during: same}
      - {id: turn, role: x, say: "You copied and pasted?", target: boy, after: same, delay: 0.3}
      - {role: x, action: shout, target: boy, during: turn}
      - {role: x, emoticon: rage, during: turn}
      - {role: boy, action: look_down, during: turn}
      - {role: boy, emoticon: sweat, during: turn}
    effects:
      - {attitude: [x, y], by: 0.2}
      - {attitude: [y, x], by: 0.2}
      - {attitude: [x, boy], by: -0.15}
      - {attitude: [y, boy], by: -0.15}
      - {emotion: [x, anger], by: 0.25}
      - {emotion: [y, anger], by: 0.25}

  - id: closing-in
    description: "{x} and {y} close in on {boy}, who backs away"
    slots: *girls
    tension: 0.7
    timeout: 12
    steering:
      - {role: boy, leave: x, distance: 3, face: x, backwards: true, speed: 0.6, delay: 1}
      - {role: x, follow: boy, distance: 1.1, delay: 1.5}
      - {role: y, delay: 1.5, triangle: {a: boy, b: x, to_a: [1, 1.4], to_b: [0.8, 1.3], towards: 0}}
    steps:
      - {id: realise, role: x, say: "It's him we should be angry with.", target: y}
      - {role: x, action: point, target: boy, during: realise}
      - {role: x, emoticon: idea, during: realise}
      - {id: agree, role: y, say: "Oh, I am.", target: boy, after: realise, delay: 0.3}
      - {role: y, action: threaten, target: boy, during: agree}
      - {role: y, emoticon: devil, during: agree}
      - {id: quail, role: boy, say: "Let's not do anything hasty.", after: agree, delay: 0.3}
      - {role: boy, action: open_hands, during: quail}
      - {role: boy, emoticon: fear, during: quail}
    effects:
      - {attitude: [x, y], by: 0.2}
      - {attitude: [y, x], by: 0.2}
      - {emotion: [x, anger], by: 0.2}
      - {emotion: [y, anger], by: 0.2}

  - id: divide
    description: "{boy} tries to win {dear} over, but she stands by {other}"
    slots: *dear
    when: *favoured
    tension: 0.6
    timeout: 12
    formation: {shape: allies, roles: [dear, other, boy], spacing: 0.7, apart: 1.3}
    steps:
      - {id: plot, role: boy, say: "She's turning you against me.", target: dear}
      - {role: boy, action: plead, target: dear, during: plot}
      - {role: boy, emoticon: please, during: plot}
      - {id: refuse, role: dear, say: "You did that all by yourself.", target: boy, after: plot, delay: 0.3}
      - {role: dear, action: point, target: boy, during: refuse}
      - {role: dear, emoticon: thumbs_down, during: refuse}
      - {role: other, action: applaud, target: dear, during: refuse}
      - {role: other, emoticon: thumbs_up, during: refuse}
    effects:
      - {attitude: [dear, other], by: 0.2}
      - {attitude: [other, dear], by: 0.2}
      - {attitude: [dear, boy], by: -0.1}
      - {emotion: [boy, anger], by: 0.15}

  # It comes to blows.
  - id: fight-applause
    description: "{x} and {y} fight, and {boy} gives them a slow clap"
    slots: *girls
    when: [{attitude: [boy, x], favour: -0.4}, {attitude: [boy, y], favour: -0.4}]
    tension: 0.9
    timeout: 12
    steering: [{role: boy, triangle: {a: x, b: y, to_a: [1.8, 2.5], to_b: [1.8, 2.5]}}]
    steps:
      - {id: seize, role: x, action: grab, target: y}
      - {role: x, emoticon: rage, during: seize}
      - {role: x, say: "That does it!", target: y, during: seize}
      - {id: grapple, role: y, action: wrestle, target: x, after: seize}
      - {role: y, emoticon: swearing, during: grapple}
      - {role: x, action: wrestle, target: y, during: grapple}
      - {role: boy, say: "Bravo. Very dignified.", during: grapple}
      - {role: boy, action: applaud, during: grapple}
      - {role: boy, emoticon: bored, during: grapple}
    effects:
      - {attitude: [x, y], by: -0.15}
      - {attitude: [y, x], by: -0.15}
      - {attitude: [x, boy], by: -0.1}
      - {attitude: [y, boy], by: -0.1}
      - {emotion: [x, anger], by: 0.2}
      - {emotion: [y, anger], by: 0.2}

  - id: fight-sneak
    description: "{x} and {y} fight, and {boy} tiptoes away"
    slots: *girls
    tension: 0.9
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 0.7, apart: 1.4}
    steering: [{role: boy, leave: x, distance: 4, speed: 0.8, delay: 2.5}]
    steps:
      - {id: strike, role: x, action: hit, target: y, in_place: true}
      - {role: x, emoticon: rage, during: strike}
      - {role: y, say: "Ow! My hair!", target: x, during: strike}
      - {role: y, emoticon: pain, during: strike}
      - {id: grapple, role: y, action: wrestle, target: x, after: strike}
      - {role: y, emoticon: swearing, during: grapple}
      - {role: boy, say: "I'll leave you to it.", during: grapple}
      - {role: boy, emoticon: angel, during: grapple}
      - {id: caught, role: x, say: "And where are you going?", target: boy, after: grapple, delay: 0.3}
      - {role: x, action: point, target: boy, during: caught}
      - {role: x, emoticon: exclamation, during: caught}
    effects:
      - {attitude: [x, y], by: -0.1}
      - {attitude: [y, x], by: -0.1}
      - {attitude: [x, boy], by: -0.1}
      - {attitude: [y, boy], by: -0.1}
      - {emotion: [x, anger], by: 0.2}
      - {emotion: [y, anger], by: 0.2}

  - id: wins-fight
    description: "{x} wins the fight with {y}"
    slots: *girls
    when: [{emotion: [x, anger], favour: 1}]
    tension: 0.95
    timeout: 12
    steering: [{role: boy, triangle: {a: x, b: y, to_a: [1.4, 2.4], to_b: [1.4, 2.8]}}]
    steps:
      - {id: grapple, role: x, action: wrestle, target: y}
      - {role: x, emoticon: rage, during: grapple}
      - {id: throw, role: x, action: push, target: y, after: grapple}
      - {role: y, action: stagger, during: throw}
      - {role: y, emoticon: dizzy, during: throw}
      - {id: yield, role: y, say: "Enough! You win!", target: x, after: throw, delay: 0.3}
      - {role: y, action: double_over, during: yield}
      - {role: y, emoticon: pain, during: yield}
      - {role: x, action: cheer, during: yield}
      - {role: x, emoticon: thumbs_up, during: yield}
      - {role: boy, action: gasp, during: yield}
      - {role: boy, emoticon: shock, during: yield}
    effects:
      - {attitude: [y, x], by: -0.15}
      - {emotion: [y, sadness], by: 0.25}
      - {emotion: [x, anger], by: -0.15}
      - {emotion: [x, joy], by: 0.2}

  - id: slap
    description: "{a} slaps {b}"
    slots: [{id: a, among: [girl, rival]}, b, c]
    when: [{attitude: [a, b], favour: -2}]
    tension: 0.85
    timeout: 12
    steering: [{role: c, triangle: {a: a, b: b, to_a: [1.3, 2.2], to_b: [1.3, 2.2]}}]
    steps:
      - {id: warn, role: a, say: "You've had this coming.", target: b}
      - {role: a, emoticon: angry, during: warn}
      - {id: slap, role: a, action: slap, target: b, after: warn}
      - {role: a, emoticon: rage, during: slap}
      - {role: c, action: gasp, during: slap}
      - {role: c, emoticon: shock, during: slap}
      - {id: smart, role: b, say: "That hurt!", target: a, after: slap, delay: 0.3}
      - {role: b, action: hold_cheek, during: smart}
      - {role: b, emoticon: pain, during: smart}
    effects:
      - {attitude: [b, a], by: -0.05}
      - {emotion: [b, anger], by: 0.25}
      - {emotion: [a, anger], by: -0.05}

  - id: slap-for-lies
    description: "{other} slaps {boy} for the lies, and again for {dear}"
    slots: *dear
    when: *favoured
    tension: 0.85
    timeout: 12
    steering: [{role: dear, triangle: {a: boy, b: other, to_a: [1.2, 2], to_b: [1.2, 2]}}]
    steps:
      - {id: first, role: other, action: slap, target: boy}
      - {role: other, emoticon: rage, during: first}
      - {role: other, say: "That's for lying!", target: boy, during: first}
      - {role: boy, emoticon: pain, during: first}
      - {id: second, role: other, action: slap, target: boy, after: first, delay: 0.8}
      - {role: other, say: "And that's for her!", target: boy, during: second}
      - {role: dear, action: gasp, during: second}
      - {role: dear, emoticon: shock, during: second}
      - {id: smart, role: boy, say: "I suppose I earned that.", after: second, delay: 0.3}
      - {role: boy, action: hold_cheek, during: smart}
      - {role: boy, emoticon: dizzy, during: smart}
    effects: [{emotion: [other, anger], by: -0.1}, {emotion: [boy, sadness], by: 0.15}]

  - id: kick
    description: "{other} kicks {boy} in the shin, and {dear} winces"
    slots: *dear
    when: *favoured
    tension: 0.85
    timeout: 12
    steering: [{role: dear, triangle: {a: boy, b: other, to_a: [1.2, 2], to_b: [1.2, 2]}}]
    steps:
      - {id: warn, role: other, say: "Here's something to remember me by.", target: boy}
      - {role: other, emoticon: devil, during: warn}
      - {id: kick, role: other, action: kick, target: boy, after: warn}
      - {role: boy, action: double_over, during: kick}
      - {role: boy, emoticon: pain, during: kick}
      - {id: protest, role: dear, say: "Careful! You'll break him.", target: other, after: kick, delay: 0.3}
      - {role: dear, action: flinch, during: protest}
      - {role: dear, emoticon: shock, during: protest}
    effects:
      - {attitude: [boy, other], by: -0.05}
      - {emotion: [boy, anger], by: 0.2}
      - {attitude: [dear, boy], by: 0.05}

  - id: kick-applause
    description: "{other} kicks {boy}, and {dear} applauds"
    slots: *dear
    when: *favoured
    tension: 0.85
    timeout: 12
    steering: [{role: dear, triangle: {a: boy, b: other, to_a: [1.2, 2], to_b: [1.2, 2]}}]
    steps:
      - {id: kick, role: other, action: kick, target: boy}
      - {role: other, emoticon: rage, during: kick}
      - {role: boy, action: double_over, during: kick}
      - {role: boy, emoticon: pain, during: kick}
      - {id: howl, role: boy, say: "My shin!", after: kick, delay: 0.3}
      - {id: praise, role: dear, say: "Nice one. Now the other leg.", target: other, after: howl, delay: 0.3}
      - {role: dear, action: applaud, target: other, during: praise}
      - {role: dear, emoticon: thumbs_up, during: praise}
    effects:
      - {attitude: [dear, other], by: 0.1}
      - {attitude: [other, dear], by: 0.1}
      - {emotion: [boy, anger], by: 0.2}
      - {emotion: [dear, joy], by: 0.1}

  - id: beating
    description: "{x} and {y} beat {boy}, one from each side"
    slots: *girls
    tension: 1
    timeout: 12
    formation: {shape: surround, roles: [boy, x, y], spacing: 0.7}
    steps:
      - {id: one, role: x, action: hit, target: boy, in_place: true}
      - {role: x, emoticon: rage, during: one}
      - {role: x, say: "Cheat!", target: boy, during: one}
      - {role: boy, action: flinch, during: one}
      - {role: boy, emoticon: pain, during: one}
      - {id: two, role: y, action: hit, target: boy, after: one}
      - {role: y, emoticon: swearing, during: two}
      - {role: y, say: "Liar!", target: boy, during: two}
      - {id: three, role: x, action: hit, target: boy, after: two}
      - {id: beg, role: boy, say: "Mercy! I give up!", after: three, delay: 0.3}
      - {role: boy, action: flinch, during: beg}
      - {role: boy, emoticon: dizzy, during: beg}
    effects:
      - {attitude: [x, y], by: 0.1}
      - {attitude: [y, x], by: 0.1}
      - {emotion: [boy, sadness], by: 0.2}
      - {emotion: [x, anger], by: -0.05}
      - {emotion: [y, anger], by: -0.05}

  - id: pushing
    description: "The three shove one another about"
    slots: *girls
    tension: 0.9
    timeout: 13
    formation: {roles: [boy, x, y], spacing: 1}
    steps:
      - {id: one, role: x, action: push, target: y, in_place: true}
      - {role: x, emoticon: angry, during: one}
      - {role: x, say: "Move!", target: y, during: one}
      - {role: y, action: stagger, during: one}
      - {id: two, role: y, action: push, target: boy, after: one}
      - {role: y, emoticon: swearing, during: two}
      - {role: y, say: "This is your fault!", target: boy, during: two}
      - {role: boy, action: stagger, during: two}
      - {id: three, role: boy, action: push, target: x, after: two}
      - {role: boy, emoticon: storm, during: three}
      - {role: x, action: stagger, during: three}
      - {role: x, emoticon: shock, during: three}
      - {role: boy, say: "Everybody stop pushing!", target: x, during: three}
    effects:
      - {attitude: [x, y], by: -0.1}
      - {attitude: [y, x], by: -0.1}
      - {attitude: [x, boy], by: -0.05}
      - {emotion: [x, anger], by: 0.2}
      - {emotion: [y, anger], by: 0.2}
      - {emotion: [boy, anger], by: 0.3}

  - id: all-fight
    description: "All three fight"
    slots: *girls
    tension: 1
    timeout: 15
    formation: {roles: [boy, x, y], spacing: 0.9}
    steps:
      - {id: one, role: x, action: wrestle, target: y, in_place: true}
      - {role: x, emoticon: rage, during: one}
      - {role: y, say: "Let go of me!", target: x, during: one}
      - {role: y, emoticon: swearing, during: one}
      - {id: two, role: boy, action: grab, target: x, after: one, in_place: true}
      - {role: boy, emoticon: stop, during: two}
      - {role: boy, say: "Break it up!", target: x, during: two}
      - {id: three, role: y, action: hit, target: boy, after: two, in_place: true}
      - {role: y, emoticon: skull, during: three}
      - {role: boy, emoticon: dizzy, during: three}
      - {id: four, role: x, action: kick, target: y, after: three}
      - {role: x, emoticon: storm, during: four}
      - {role: y, action: double_over, during: four}
      - {role: y, emoticon: pain, during: four}
    effects:
      - {attitude: [x, y], by: -0.1}
      - {attitude: [y, x], by: -0.1}
      - {emotion: [x, anger], by: 0.2}
      - {emotion: [y, anger], by: 0.2}
      - {emotion: [boy, anger], by: 0.3}

  # Everybody calms down.
  - id: out-of-breath
    description: "Out of breath, the three draw apart"
    slots: *girls
    tension: 0.55
    timeout: 12
    formation: {roles: [boy, x, y], spacing: 1.8}
    steps:
      - {id: pant, role: x, say: "Look at us."}
      - {role: x, action: sigh, during: pant}
      - {role: x, emoticon: sweat, during: pant}
      - {role: boy, action: double_over, during: pant}
      - {role: boy, emoticon: dizzy, during: pant}
      - {id: weary, role: y, say: "I can't do this any more.", after: pant, delay: 0.3}
      - {role: y, action: look_down, during: weary}
      - {role: y, emoticon: sad, during: weary}
    effects:
      - {emotion: [x, anger], by: -0.2}
      - {emotion: [y, anger], by: -0.2}
      - {emotion: [boy, anger], by: -0.15}
      - {emotion: [y, sadness], by: 0.1}

  - id: apology
    description: "{boy} says sorry at last, to {dear} first"
    slots: *dear
    when: *favoured
    tension: 0.5
    timeout: 12
    formation: {shape: confront, roles: [boy, dear, other], spacing: 1.1, apart: 1.4}
    steps:
      - {id: sorry, role: boy, say: "Enough. I did this, and I'm sorry.", target: dear}
      - {role: boy, action: apologise, target: dear, during: sorry}
      - {role: boy, emoticon: sorry, during: sorry}
      - {role: dear, action: listen, during: sorry}
      - {role: dear, emoticon: thinking, during: sorry}
      - {id: late, role: other, say: "That took you long enough.", target: boy, after: sorry, delay: 0.3}
      - {role: other, action: arms_crossed, target: boy, during: late}
      - {role: other, emoticon: clock, during: late}
    effects:
      - {attitude: [dear, boy], by: 0.15}
      - {attitude: [other, boy], by: 0.05}
      - {emotion: [dear, anger], by: -0.25}
      - {emotion: [other, anger], by: -0.15}
      - {emotion: [boy, anger], by: -0.15}

  - id: silence
    description: "Nobody can look at anybody"
    slots: *girls
    tension: 0.5
    timeout: 12
    steering: [{role: x, leave: boy, distance: 2, speed: 0.6}, {role: y, face: boy, turn: 100}]
    steps:
      - {id: quiet, role: boy, action: look_down}
      - {role: boy, emoticon: ellipsis, during: quiet}
      - {role: x, action: arms_crossed, during: quiet}
      - {role: x, emoticon: sad, during: quiet}
      - {role: y, action: look_away, during: quiet}
      - {role: y, emoticon: storm, during: quiet}
      - {id: venture, role: boy, say: "So... what now?", after: quiet, delay: 0.3}
      - {role: boy, action: scratch_head, during: venture}
      - {role: boy, emoticon: question, during: venture}
    effects:
      - {emotion: [x, anger], by: -0.15}
      - {emotion: [y, anger], by: -0.15}
      - {emotion: [boy, anger], by: -0.15}
      - {emotion: [x, sadness], by: 0.15}

  - id: ultimatum
    description: "{x} and {y} tell {boy} to choose"
    slots: *girls
    tension: 0.5
    timeout: 12
    formation: {shape: allies, roles: [x, y, boy], spacing: 1.4, apart: 1.5}
    steps:
      - {id: demand, role: x, say: "Her or me, {boy}.", target: boy}
      - {role: x, action: point_self, during: demand}
      - {role: x, emoticon: exclamation, during: demand}
      - {id: press, role: y, say: "And no more stories.", target: boy, after: demand, delay: 0.3}
      - {role: y, action: arms_crossed, target: boy, during: press}
      - {role: y, emoticon: clock, during: press}
      - {id: dither, role: boy, action: scratch_head, after: press}
      - {role: boy, emoticon: thinking, during: dither}

  - id: last-question
    description: "{dear} asks {boy} what he really wants"
    slots: *dear
    when: *favoured
    tension: 0.45
    timeout: 12
    steering:
      - {role: dear, approach: boy, distance: 1}
      - {role: other, triangle: {a: boy, b: dear, to_a: [1.3, 1.8], to_b: [1.2, 1.8], towards: 0}}
      - {role: boy, face: dear}
    steps:
      - {id: ask, role: dear, say: "What do you really want?", target: boy}
      - {role: dear, action: open_hands, target: boy, during: ask}
      - {role: dear, emoticon: question, during: ask}
      - {id: press, role: other, say: "Think before you answer.", target: boy, after: ask, delay: 0.3}
      - {role: other, action: glare, target: boy, during: press}
      - {role: other, emoticon: clock, during: press}
      - {id: dither, role: boy, action: look_down, after: press}
      - {role: boy, emoticon: ellipsis, during: dither}

  # Endings.
  - id: chooses
    description: "{boy} chooses {dear}"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    formation: {shape: confront, roles: [boy, dear, other], spacing: 0.8, apart: 1.6}
    steps:
      - {id: choose, role: boy, say: "It's you, {dear}. Only you.", target: dear}
      - {role: boy, action: offer, target: dear, during: choose}
      - {role: boy, emoticon: heart, during: choose}
      - {role: other, action: gasp, during: choose}
      - {role: other, emoticon: broken_heart, during: choose}
      - {id: accept, role: dear, say: "Last chance. I mean it.", target: boy, after: choose, delay: 0.3}
      - {role: dear, action: nod, target: boy, during: accept}
      - {id: kiss, role: boy, action: kiss, target: dear, after: accept}
      - {role: boy, emoticon: kiss, during: kiss}
      - {role: other, action: cry, during: kiss}
      - {role: other, emoticon: tears, during: kiss}
    effects:
      - {attitude: [dear, boy], by: 0.3}
      - {attitude: [other, boy], by: -0.4}
      - {emotion: [dear, anger], by: -0.4}
      - {emotion: [dear, joy], by: 0.5}
      - {emotion: [boy, joy], by: 0.5}
      - {emotion: [other, sadness], by: 0.5}

  - id: lets-go
    description: "{boy} says goodbye to {other}, and {dear} forgives him"
    slots: *dear
    when: *favoured
    tension: 0.35
    timeout: 12
    formation: {shape: allies, roles: [boy, dear, other], spacing: 0.7, apart: 1.4}
    steps:
      - {id: part, role: boy, say: "I'm sorry. I love {dear}.", target: other}
      - {role: boy, action: apologise, target: other, during: part}
      - {role: boy, emoticon: goodbye, during: part}
      - {id: bitter, role: other, say: "Keep him. And check his phone.", target: dear, after: part, delay: 0.3}
      - {role: other, action: dismiss, target: dear, during: bitter}
      - {role: other, emoticon: broken_heart, during: bitter}
      - {id: hug, role: dear, action: hug, target: boy, after: bitter}
      - {role: dear, emoticon: heart, during: hug}
    effects:
      - {attitude: [dear, boy], by: 0.3}
      - {attitude: [other, boy], by: -0.4}
      - {emotion: [dear, anger], by: -0.4}
      - {emotion: [dear, joy], by: 0.5}
      - {emotion: [boy, joy], by: 0.5}
      - {emotion: [other, sadness], by: 0.5}

  - id: couple-leaves
    description: "{boy} and {dear} walk away together, and {other} is left behind"
    slots: *dear
    when: *favoured
    tension: 0.15
    timeout: 14
    steering:
      - {role: boy, leave: other, distance: 7, speed: 1}
      - {role: dear, along: boy}
      - {role: other, face: boy}
      - {role: other, face: boy, turn: 180, delay: 4}
    steps:
      - {id: terms, role: dear, say: "You're paying for dinner.", target: boy}
      - {role: dear, action: talk, target: boy, during: terms}
      - {role: dear, emoticon: money, during: terms}
      - {id: agree, role: boy, say: "For a year.", target: dear, after: terms, delay: 0.3}
      - {role: boy, action: nod, target: dear, during: agree}
      - {role: boy, emoticon: heart, during: agree}
      - {id: alone, role: other, say: "I deserve better anyway.", after: agree, delay: 0.3}
      - {role: other, action: sigh, during: alone}
      - {role: other, emoticon: tears, during: alone}

  - id: jilted-leaves
    description: "{other} walks off, and {boy} leads {dear} the other way"
    slots: *dear
    when: *favoured
    tension: 0.15
    timeout: 14
    steering:
      - {role: other, leave: boy, distance: 6}
      - {role: boy, leave: other, distance: 9, speed: 1, delay: 3}
      - {role: dear, along: boy, delay: 3}
    steps:
      - {id: last, role: other, say: "Don't ever call me."}
      - {role: other, action: dismiss, during: last}
      - {role: other, emoticon: goodbye, during: last}
      - {id: home, role: boy, say: "Shall we go home?", target: dear, after: last, delay: 1}
      - {role: boy, action: offer, target: dear, during: home}
      - {role: boy, emoticon: heart, during: home}
      - {id: agree, role: dear, say: "Walk. We'll talk on the way.", target: boy, after: home, delay: 0.3}
      - {role: dear, action: nod, target: boy, during: agree}
      - {role: dear, emoticon: smile, during: agree}

  - id: both-dump
    description: "{x} and {y} both finish with {boy}"
    slots: *girls
    tension: 0.35
    timeout: 12
    formation: {shape: allies, roles: [x, y, boy], spacing: 0.7, apart: 1.5}
    steps:
      - {id: start, role: boy, say: "I think I choose..."}
      - {role: boy, action: point_self, during: start}
      - {role: boy, emoticon: thinking, during: start}
      - {id: cut, role: x, say: "Too late. You're dumped.", target: boy, after: start, delay: 0.3}
      - {role: x, action: dismiss, target: boy, during: cut}
      - {role: x, emoticon: thumbs_down, during: cut}
      - {id: twice, role: y, say: "Twice.", target: boy, after: cut, delay: 0.3}
      - {role: y, action: point, target: boy, during: twice}
      - {role: y, emoticon: goodbye, during: twice}
      - {role: boy, action: gasp, during: twice}
      - {role: boy, emoticon: broken_heart, during: twice}
    effects:
      - {attitude: [x, y], by: 0.3}
      - {attitude: [y, x], by: 0.3}
      - {attitude: [x, boy], by: -0.4}
      - {attitude: [y, boy], by: -0.4}
      - {emotion: [x, anger], by: -0.3}
      - {emotion: [y, anger], by: -0.3}
      - {emotion: [boy, sadness], by: 0.5}

  - id: girls-pact
    description: "{x} and {y} decide that {boy} is not worth it"
    slots: *girls
    tension: 0.3
    timeout: 12
    steering: [{role: boy, triangle: {a: x, b: y, to_a: [1.5, 2.2], to_b: [1.5, 2.2]}}]
    steps:
      - {id: doubt, role: x, say: "Why are we waiting for him?", target: y}
      - {role: x, action: shrug, target: y, during: doubt}
      - {role: x, emoticon: idea, during: doubt}
      - {id: agree, role: y, say: "We can both do better.", target: x, after: doubt, delay: 0.3}
      - {role: y, emoticon: thumbs_up, during: agree}
      - {id: pat, role: x, action: pat, target: y, after: agree}
      - {role: x, emoticon: smile, during: pat}
      - {role: boy, say: "Don't I get a say?", during: pat}
      - {role: boy, action: open_hands, during: pat}
      - {role: boy, emoticon: shock, during: pat}
    effects:
      - {attitude: [x, y], by: 0.3}
      - {attitude: [y, x], by: 0.3}
      - {attitude: [x, boy], by: -0.4}
      - {attitude: [y, boy], by: -0.4}
      - {emotion: [x, anger], by: -0.3}
      - {emotion: [y, anger], by: -0.3}
      - {emotion: [boy, sadness], by: 0.5}

  - id: girls-leave
    description: "{x} and {y} go off together"
    slots: *girls
    tension: 0.15
    timeout: 14
    steering: [{role: x, leave: boy, distance: 7, speed: 1.1}, {role: y, along: x}]
    steps:
      - {id: invite, role: x, say: "Coffee?", target: y}
      - {role: x, emoticon: smile, during: invite}
      - {id: accept, role: y, say: "And cake. I have stories.", target: x, after: invite, delay: 0.3}
      - {role: y, action: laugh, target: x, during: accept}
      - {role: y, emoticon: laugh, during: accept}
      - {id: call, role: boy, say: "I'll call you! Either of you!", after: accept, delay: 0.3}
      - {role: boy, action: plead, during: call}
      - {role: boy, emoticon: broken_heart, during: call}
    effects: [{emotion: [x, joy], by: 0.5}, {emotion: [y, joy], by: 0.5}]

  - id: it-is-over
    description: "Nobody wants anybody any more"
    slots: *girls
    tension: 0.35
    timeout: 12
    formation: {roles: [boy, x, y], spacing: 1.5}
    steps:
      - {id: neither, role: boy, say: "Honestly? Neither of you."}
      - {role: boy, action: dismiss, during: neither}
      - {role: boy, emoticon: stop, during: neither}
      - {id: suits, role: x, say: "Suits me. We're finished.", target: boy, after: neither, delay: 0.3}
      - {role: x, action: arms_crossed, target: boy, during: suits}
      - {role: x, emoticon: broken_heart, during: suits}
      - {id: all, role: y, say: "I never want to see you two again.", after: suits, delay: 0.3}
      - {role: y, action: shake_head, during: all}
      - {role: y, emoticon: disgust, during: all}
    effects:
      - {attitude: [x, boy], by: -0.3}
      - {attitude: [y, boy], by: -0.3}
      - {emotion: [x, sadness], by: 0.3}
      - {emotion: [y, sadness], by: 0.3}
      - {emotion: [boy, sadness], by: 0.3}

  - id: three-ways
    description: "The three go their separate ways"
    slots: *girls
    tension: 0.15
    timeout: 14
    steering:
      - {role: x, leave: y, distance: 6}
      - {role: y, leave: boy, distance: 6, delay: 1}
      - {role: boy, leave: x, distance: 9, delay: 2.5, speed: 0.9}
    steps:
      - {id: one, role: x, say: "Goodbye."}
      - {role: x, emoticon: goodbye, during: one}
      - {id: two, role: y, say: "Good riddance.", after: one, delay: 0.3}
      - {role: y, action: dismiss, during: two}
      - {role: y, emoticon: storm, during: two}
      - {id: three, role: boy, say: "Well. That's my week free.", after: two, delay: 1}
      - {role: boy, action: look_down, during: three}
      - {role: boy, emoticon: sad, during: three}

  - id: backs-away
    description: "{boy} cannot choose, and edges away"
    slots: *girls
    tension: 0.45
    timeout: 12
    steering: [{role: boy, leave: x, distance: 3, face: x, backwards: true, speed: 0.6}]
    steps:
      - {id: stall, role: boy, say: "Is that the time? I left the oven on."}
      - {role: boy, action: open_hands, during: stall}
      - {role: boy, emoticon: clock, during: stall}
      - {id: warn, role: x, say: "Don't you dare.", target: boy, after: stall, delay: 0.3}
      - {role: x, action: threaten, target: boy, during: warn}
      - {role: x, emoticon: angry, during: warn}
      - {role: y, action: glare, target: boy, during: warn}
      - {role: y, emoticon: storm, during: warn}

  - id: bolts
    description: "{boy} runs for it, and {x} soon gives up the chase"
    slots: *girls
    tension: 0.35
    timeout: 12
    steering:
      - {role: boy, leave: x, distance: 11, speed: 3.2}
      - {role: x, follow: boy, distance: 2, delay: 0.6}
      - {role: x, face: boy, delay: 2.2}
      - {role: y, face: boy}
    steps:
      - {id: run, role: boy, say: "Sorry! Must dash!"}
      - {role: boy, emoticon: fear, during: run}
      - {id: yell, role: x, say: "Coward!", target: boy, after: run, delay: 0.3}
      - {role: x, action: threaten, target: boy, during: yell}
      - {role: x, emoticon: swearing, during: yell}
      - {id: shrug, role: y, say: "Let him run.", target: x, after: yell, delay: 0.3}
      - {role: y, action: dismiss, target: x, during: shrug}
      - {role: y, emoticon: goodbye, during: shrug}
    effects: [{attitude: [x, boy], by: -0.4}, {attitude: [y, boy], by: -0.4}]

  - id: truce
    description: "{boy} asks for time, and {x} and {y} call a truce"
    slots: *girls
    tension: 0.3
    timeout: 12
    formation: {shape: confront, roles: [x, y, boy], spacing: 0.9, apart: 1.2}
    steps:
      - {id: ask, role: boy, say: "Give me a week. No more lies."}
      - {role: boy, action: plead, during: ask}
      - {role: boy, emoticon: please, during: ask}
      - {id: grant, role: x, say: "Three days. Truce until then?", target: y, after: ask, delay: 0.3}
      - {role: x, action: sigh, during: grant}
      - {role: x, emoticon: clock, during: grant}
      - {id: shake, role: y, action: handshake, target: x, after: grant}
      - {role: y, emoticon: peace, during: shake}
    effects:
      - {attitude: [x, y], by: 0.2}
      - {attitude: [y, x], by: 0.2}
      - {emotion: [x, anger], by: -0.3}
      - {emotion: [y, anger], by: -0.3}
      - {emotion: [boy, joy], by: 0.2}

  - id: uneasy-walk
    description: "The girls walk off warily, with {boy} trailing behind"
    slots: *girls
    tension: 0.2
    timeout: 14
    steering:
      - {role: x, leave: boy, distance: 6, speed: 0.9}
      - {role: y, along: x, distance: 0.9}
      - {role: boy, follow: x, distance: 1.8, delay: 1.5}
    steps:
      - {id: clear, role: x, say: "This doesn't make us friends.", target: y}
      - {role: x, emoticon: ellipsis, during: clear}
      - {id: hope, role: boy, say: "That went quite well, I thought.", after: clear, delay: 0.3}
      - {role: boy, emoticon: angel, during: hope}
      - {id: hush, role: y, say: "Be quiet, {boy}.", after: hope, delay: 0.3}
      - {role: y, action: shake_head, during: hush}
      - {role: y, emoticon: stop, during: hush}

openings:
  - {to: far-apart, weight: 1000000}
  - stroll
  - two-dates
  - caught
  - waiting

beats:
  - id: far-apart
    description: The three are still a long way from each other
    slots: [one, another]
    when: [{distance: [one, another], above: 16}]
    minibeats: [converge]
    next: [stroll, two-dates, caught, waiting]

  - id: stroll
    description: "{boy} is out with {dear} when {other} runs up from behind"
    slots: *dear
    when: *favoured
    count: [3, 3]
    minibeats:
      - {to: meet-date, first: true}
      - {to: flowers, first: true}
      - {to: couple-strolls, after: [meet-date, flowers]}
      - {to: runs-up, after: couple-strolls}
    next: [discovery]

  - id: two-dates
    description: "{boy} brings {dear} to where {other} is waiting for him"
    slots: *dear
    when: *favoured
    count: [3, 3]
    minibeats:
      - {to: meet-date, first: true}
      - {to: flowers, first: true}
      - {to: couple-arrives, after: [meet-date, flowers]}
      - {to: double-booked, after: couple-arrives}
    next: [discovery]

  - id: caught
    description: "{other} catches {boy} kissing {dear}"
    slots: *dear
    when: *favoured
    count: [3, 3]
    minibeats:
      - {to: meet-date, first: true}
      - {to: flowers, first: true}
      - {to: stolen-kiss, after: [meet-date, flowers]}
      - {to: storms-over, after: stolen-kiss}
    next: [discovery]

  - id: waiting
    description: The girls are waiting for the same boy
    when: [{attitude: [girl, rival], favour: 0.5}]
    count: [2, 2]
    minibeats:
      - {to: girls-chat, first: true}
      - {to: both-wave, after: girls-chat}
    next: [discovery]

  - id: discovery
    description: The truth comes out
    count: [2, 2]
    minibeats:
      - {to: handshake, first: true, after: [runs-up, double-booked, both-wave], weight: 1.5}
      - {to: who-is-she, first: true}
      - {to: never-seen-her, first: true, after: [runs-up, both-wave]}
      - {to: same-boyfriend, after: &introductions [handshake, who-is-she, never-seen-her]}
      - {to: same-ring, after: *introductions}
      - {to: confession, after: *introductions}
    next:
      - to: excuses
        steps:
          - {role: girl, action: glare, target: boy}
          - {role: rival, action: glare, target: boy}

  - id: excuses
    description: "{boy} tries to talk his way out"
    count: [2, 2]
    minibeats: [speak-explain, speak-question, speak-aside, speak-cold, calming-both, taking-both, pointing]
    next:
      - to: wooing
        when: [{attitude: [boy, girl], favour: 0.6}, {attitude: [boy, rival], favour: 0.6}]
        steps: [{role: boy, emoticon: idea, duration: 0.8}]
      - {to: heartbreak, steps: [{role: boy, action: sigh}]}

  - id: wooing
    description: "{boy} courts one girl in front of the other"
    count: [2, 3]
    minibeats: [going-for-hug, kiss-refused, boy-hugs, boy-caresses, takes-one-away, decoy, waving, kneels]
    next: &sides
      - to: rivalry
        steps:
          - {role: girl, action: glare, target: rival}
          - {role: rival, action: glare, target: girl}
      - to: alliance
        steps:
          - {role: girl, action: sigh}
          - {role: rival, action: sigh}

  - id: heartbreak
    description: The girl who comes second takes it hard
    count: [2, 3]
    minibeats: [remote-talk, tears, hysterics, girl-caresses, what-has-she, waving]
    next: *sides

  - id: rivalry
    description: The girls turn on each other
    when:
      - {attitude: [girl, boy], favour: 0.5}
      - {attitude: [rival, boy], favour: 0.5}
    count: [2, 3]
    minibeats: [girls-argue, boy-in-middle, repelling, protecting, vain-push, insults]
    next:
      - {to: catfight, weight: 1.5}
      - {to: brawl, steps: [{role: boy, emoticon: angry, duration: 0.8}]}

  - id: alliance
    description: The girls join forces
    when:
      - {attitude: [girl, rival], favour: 1}
      - {attitude: [rival, girl], favour: 1}
    count: [2, 2]
    minibeats: [girls-hug, compare-messages, closing-in, divide]
    next:
      - {to: reckoning, steps: [{role: boy, action: gasp}]}

  - id: catfight
    description: The girls come to blows
    count: [2, 2]
    minibeats:
      - {to: fight-applause, first: true}
      - {to: fight-sneak, first: true}
      - {to: wins-fight, weight: 2}
      - all-fight
    next: &calm
      - {to: aftermath, steps: [{role: boy, action: shake_head}]}

  - id: brawl
    description: Everybody is against everybody
    count: [2, 2]
    minibeats: [pushing, all-fight, slap, kick, slap-for-lies]
    next: *calm

  - id: reckoning
    description: "{boy} gets what is coming to him"
    count: [2, 2]
    minibeats: [slap-for-lies, kick-applause, beating, {to: kick, weight: 0.3}]
    next: *calm

  - id: aftermath
    description: The storm blows over, and {boy} has to choose
    count: [2, 2]
    minibeats:
      - {to: out-of-breath, first: true}
      - {to: apology, first: true}
      - {to: silence, first: true}
      - {to: ultimatum, after: &lulls [out-of-breath, apology, silence]}
      - {to: last-question, after: *lulls}
    next:
      - {to: with-girl, weight: 0.5}
      - {to: with-rival, weight: 0.5}
      - {to: girls-together, weight: 1.2}
      - {to: all-part, weight: 1.3}
      - {to: he-flees, weight: 1.2}
      - {to: uneasy-peace, weight: 0.7}

  - id: with-girl
    description: "{boy} leaves with {girl}"
    slots: [{id: dear, among: girl}, {id: other, among: rival}]
    when: &chosen
      - {attitude: [boy, dear], favour: 4.5}
      - {attitude: [boy, other], favour: -2.5}
      - {attitude: [dear, boy], favour: 1}
    count: [2, 2]
    minibeats: &couple
      - {to: chooses, first: true}
      - {to: lets-go, first: true}
      - couple-leaves
      - jilted-leaves
    ending: with-girl

  - id: with-rival
    description: "{boy} leaves with {rival}"
    slots: [{id: dear, among: rival}, {id: other, among: girl}]
    when: *chosen
    count: [2, 2]
    minibeats: *couple
    ending: with-rival

  - id: girls-together
    description: "{girl} and {rival} leave together, without {boy}"
    when:
      - {attitude: [girl, rival], favour: 1.2}
      - {attitude: [rival, girl], favour: 1.2}
      - {attitude: [girl, boy], favour: -0.7}
      - {attitude: [rival, boy], favour: -0.7}
    count: [2, 2]
    minibeats: [{to: both-dump, first: true}, {to: girls-pact, first: true}, girls-leave]
    ending: girls-together

  - id: all-part
    description: All three part for good
    when:
      - {attitude: [boy, girl], favour: -1}
      - {attitude: [boy, rival], favour: -1}
      - {attitude: [girl, rival], favour: -0.5}
      - {attitude: [rival, girl], favour: -0.5}
    count: [2, 2]
    minibeats: [{to: it-is-over, first: true}, three-ways]
    ending: all-part

  - id: he-flees
    description: "{boy} runs away from them both"
    when:
      - {attitude: [boy, girl], favour: -0.8}
      - {attitude: [boy, rival], favour: -0.8}
      - {emotion: [girl, anger], favour: 0.7}
      - {emotion: [rival, anger], favour: 0.7}
    count: [2, 2]
    minibeats: [{to: backs-away, first: true}, bolts]
    ending: he-flees

  - id: uneasy-peace
    description: Nothing is settled, but the three leave in an uneasy peace
    when:
      - {attitude: [girl, boy], favour: 1}
      - {attitude: [rival, boy], favour: 1}
    count: [2, 2]
    minibeats: [{to: truce, first: true}, uneasy-walk]
    ending: uneasy-peace
