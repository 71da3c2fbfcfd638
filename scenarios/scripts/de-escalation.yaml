description: >-
  An angry customer brings back a broken kettle, and a user plays the trainee who
  must calm things down. Distance, gaze and actions decide the ending.
roles: [trainee, customer]
emotions: [{id: anger, rate: 0.2, reach: 5, decay: 0.002}]
loudness: 70
onlookers: 0.6

# Each minibeat of the exchange responds to what the trainee did during the previous one.
# The first row that applies selects the group of minibeats:
#
#   THE TRAINEE            GROUP         EFFECT
#   nearer than 0.8 m      crowded       anger rises
#   provoking actions      provoked      anger rises
#   an intrusion           barged        anger rises
#   further than 2.6 m     kept away     anger rises
#   looking elsewhere      ignored       anger rises
#   calming actions        heard         anger falls, and the story moves on
#   anything else          let talk      anger falls a little
#
# Neighbouring bounds overlap slightly, so that no value falls between them.
minibeats:
  - id: calls_out
    description: "{customer} calls for somebody to come over"
    tension: 0.35
    timeout: 8
    until: [&within_talk {distance: [trainee, customer], below: 2.6}]
    steering: [&walks_up {role: trainee, approach: customer, distance: 1.3}]
    steps:
      - role: customer
        say: You! Yes, you. Do you work here?
        target: trainee
        uninterruptible: true
        # Resets the anger to 0.62, so that a restarted drama begins the same way.
        effects: [{emotion: [customer, anger], by: -1}, {emotion: [customer, anger], by: 0.62}]
      - {role: customer, action: beckon, target: trainee}
      - {role: customer, emoticon: angry}
      - {role: customer, action: arms_akimbo}
  - id: complains
    description: "{customer} says what is wrong"
    tension: 0.5
    timeout: 6
    until: &cut_short [{conduct: trainee, below: -0.45}, {intrusions: trainee}]
    steering: [*walks_up]
    steps:
      - {role: customer, say: Third kettle in a month. It leaks like the other two!, target: trainee}
      - {role: customer, action: argue, target: trainee}
      - &listens {role: trainee, action: listen, target: customer, delay: 1}

  # Crowded: the trainee stands too close.
  - id: backs_off
    description: "{trainee} stands too close, and {customer} backs off"
    when: [&crowded {distance: [trainee, customer], below: 0.8}, {played: backs_off, below: 1}]
    tension: 0.65
    timeout: 4
    steering: [{role: customer, approach: trainee, distance: 1.2, backwards: true}]
    steps:
      - {role: customer, say: Whoa. Give me some room., target: trainee, effects: [&up {emotion: [customer, anger], by: 0.08}]}
      - {role: customer, action: arms_outstretched, target: trainee, duration: 3}
      - {role: customer, emoticon: stop}
  - id: warns
    description: "{trainee} is too close again, and {customer} gives no more ground"
    when: [*crowded, {played: backs_off}]
    tension: 0.85
    steps:
      - {role: customer, say: I said back off. I won't say it again., target: trainee, effects: [&well_up {emotion: [customer, anger], by: 0.12}]}
      - {role: customer, action: point, target: trainee}
      - {role: customer, action: stand_firm, duration: 2.5}
      - {role: customer, emoticon: rage}
  - id: squares_up
    description: "{trainee} stays too close, and {customer} squares up"
    when: [*crowded, {played: warns}]
    tension: 0.95
    steps:
      - {role: customer, say: Get. Out. Of my face., target: trainee, duration: 2.5, effects: [*well_up]}
      - {role: customer, action: threaten, target: trainee}
      - {role: customer, action: glare, target: trainee, duration: 3.5}

  # Provoked: the trainee performed a provoking action.
  - id: bristles
    description: "{customer} takes offence at {trainee}'s manner"
    when: &provoked
      - {conduct: trainee, below: -0.05}
      - &has_room {distance: [trainee, customer], above: 0.79}
    tension: 0.7
    steps:
      - {role: customer, say: Excuse me? Is that how you treat customers?, target: trainee, effects: [*up]}
      - {role: customer, action: arms_akimbo, duration: 4}
      - {role: customer, emoticon: shock}
  - id: demands_manager
    description: "{trainee} provokes, and {customer} wants the manager"
    when: *provoked
    tension: 0.75
    steps:
      - {role: customer, say: Don't you dare. Get me your manager!, target: trainee, effects: [*up]}
      - {role: customer, action: point, target: trainee}
      - {role: customer, action: point_away, duration: 2.5}
      - {role: customer, emoticon: angry}
  - id: appeals_to_shop
    description: "{trainee} provokes, and {customer} calls the shop to witness"
    when: *provoked
    tension: 0.85
    steering: [{role: customer, face: trainee, turn: 60}]
    steps:
      - {role: customer, say: Did everybody see that? Did you?, effects: [*up]}
      - {role: customer, action: hysterics, duration: 3.5}
      - {role: customer, emoticon: storm}
  - id: shouts_back
    description: "{trainee} is openly hostile, and {customer} shouts back"
    when: [{conduct: trainee, below: -0.75}, *has_room]
    tension: 0.9
    steps:
      - {role: customer, say: Who do you think you're talking to?, target: trainee, effects: [*well_up]}
      - {role: customer, action: shout, target: trainee, duration: 3}
      - {role: customer, action: stamp}
      - {role: customer, emoticon: swearing}

  # Barged: the trainee walked into somebody's personal space.
  - id: recoils
    description: "{trainee} has pushed into somebody's space, and {customer} objects"
    when: &barged [{intrusions: trainee}, &civil {conduct: trainee, above: -0.05}, *has_room]
    tension: 0.65
    steps:
      - {role: customer, say: Hey! Watch where you're going., target: trainee, effects: [*up]}
      - {role: customer, action: flinch}
      - {role: customer, action: glare, target: trainee, duration: 3.5}
      - {role: customer, emoticon: exclamation}
  - id: resents_barging
    description: "{trainee} has come too near to somebody, and {customer} resents it"
    when: *barged
    tension: 0.7
    steps:
      - {role: customer, say: Do you always walk right into people?, target: trainee, effects: [*up]}
      - {role: customer, action: arms_crossed, duration: 3.5}
      - {role: customer, emoticon: angry}

  # Kept away: the trainee stands too far off.
  - id: calls_over
    description: "{trainee} keeps away, and {customer} has to call across the shop"
    when:
      - &far {distance: [trainee, customer], above: 2.59}
      - *civil
      - &no_intrusion {intrusions: trainee, below: 1}
    tension: 0.55
    timeout: 6
    until: [*within_talk]
    steering: [*walks_up]
    steps:
      - {role: customer, say: Come here. I'm not shouting across the shop., target: trainee, uninterruptible: true, effects: [&a_little_up {emotion: [customer, anger], by: 0.05}]}
      - {role: customer, action: beckon, target: trainee}
  - id: taunts
    description: "{trainee} still keeps away, and {customer} jeers"
    when: [*far, *civil, *no_intrusion, {played: calls_over}]
    tension: 0.65
    timeout: 6
    until: [*within_talk]
    steering: [*walks_up]
    steps:
      - {role: customer, say: "What's the matter, do I bite?", target: trainee, uninterruptible: true, effects: [*up]}
      - {role: customer, action: mock, target: trainee}
      - {role: customer, emoticon: question}
  - id: shouts_across
    description: "{trainee} will not come, and {customer} shouts"
    when: [*far, *civil, *no_intrusion, {played: taunts}]
    tension: 0.75
    timeout: 6
    until: [*within_talk]
    steering: [*walks_up]
    steps:
      - {role: customer, say: Will anybody in this place serve me?, uninterruptible: true, effects: [*up]}
      - {role: customer, action: shout, target: trainee}
      - {role: customer, emoticon: storm}

  # Ignored: the trainee looked elsewhere.
  - id: seeks_eyes
    description: "{trainee} looks elsewhere, and {customer} waves for attention"
    when: [&unseen {gaze: [trainee, customer], below: 0.5}, *has_room, *within_talk, *civil, *no_intrusion]
    tension: 0.55
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: Hello? I'm over here., target: trainee, effects: [*a_little_up]}
      - {role: customer, action: wave, target: trainee}
      - {role: customer, emoticon: question}
  - id: demands_eyes
    description: "{trainee} still looks elsewhere, and {customer} will not have it"
    when: [*unseen, *has_room, *within_talk, *civil, *no_intrusion, {played: seeks_eyes}]
    tension: 0.7
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: Look at me when I'm talking to you., target: trainee, effects: [*up]}
      - {role: customer, action: point_self}
      - {role: customer, emoticon: angry}
  - id: feels_invisible
    description: "{trainee} will not look, and {customer} feels brushed off"
    when: [*unseen, *has_room, *within_talk, *civil, *no_intrusion, {played: demands_eyes}]
    tension: 0.75
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: "You couldn't care less, could you?", target: trainee, effects: [*up]}
      - {role: customer, action: dismiss, target: trainee}
      - {role: customer, action: shake_head}

  # Heard: the trainee performed calming actions. The conditions that these
  # minibeats share are on the beat's transitions to them.
  - id: doubts
    description: "{trainee} is calming, and {customer} does not trust it yet"
    when: [{played: doubts, below: 1}]
    tension: 0.5
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: They were nice about it last time too., target: trainee, effects: [&down {emotion: [customer, anger], by: -0.05}]}
      - {role: customer, action: arms_crossed, duration: 4}
      - {role: customer, emoticon: thinking}
      - {role: trainee, action: apologise, target: customer, delay: 2.5}
  - id: opens_up
    description: "{customer} feels heard, and says what it is really about"
    when: [{played: doubts}, {played: opens_up, below: 1}]
    tension: 0.4
    timeout: 7
    until: *cut_short
    steps:
      - {role: customer, say: It's for my mother. She's eighty. She nearly scalded herself., target: trainee, effects: [*down]}
      - {role: customer, action: explain, target: trainee}
      - {role: customer, action: look_down, delay: 2.5}
      - {role: customer, emoticon: sad, delay: 2}
      - *listens
  - id: asks_for_help
    description: "{customer} stops fighting, and asks for help"
    when: [{played: opens_up}, {played: asks_for_help, below: 1}]
    tension: 0.3
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: I only want one that's safe. Can you do that?, target: trainee, effects: [*down]}
      - {role: customer, action: sigh}
      - {role: customer, action: open_hands, target: trainee, delay: 1}
      - {role: trainee, action: offer, target: customer, delay: 3}
  - id: breathes
    description: "{trainee} stays calm, and {customer} takes a breath"
    when: [{played: asks_for_help}]
    tension: 0.25
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: All right. Give me a moment., target: trainee, effects: [*down]}
      - {role: customer, action: sigh}
      - {role: customer, emoticon: ellipsis}
  - id: concedes
    description: "{trainee} stays calm, and {customer} gives a little"
    when: [{played: asks_for_help}]
    tension: 0.25
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: I know you didn't build the thing., target: trainee, effects: [*down]}
      - {role: customer, action: scratch_head}
      - {role: customer, action: nod, target: trainee, delay: 2}

  # Let talk: the trainee did none of the above.
  - id: vents_bus
    description: "{trainee} lets {customer} talk: the journey"
    when: [{played: vents_bus, below: 1}]
    tension: 0.5
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: Two buses it takes me to get here. Each way!, target: trainee}
      - {role: customer, action: point_away}
      - {role: customer, emoticon: clock}
      - *listens
    effects: [&a_little_down {emotion: [customer, anger], by: -0.02}]
  - id: vents_phone
    description: "{trainee} lets {customer} talk: the helpline"
    when: [{played: vents_phone, below: 1}]
    tension: 0.5
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: "Forty minutes on your helpline, and it hung up on me.", target: trainee}
      - {role: customer, action: argue, target: trainee}
      - {role: customer, emoticon: phone}
      - {role: trainee, action: nod, target: customer, delay: 3}
    effects: [*a_little_down]
  - id: vents_price
    description: "{trainee} lets {customer} talk: the price"
    when: [{played: vents_price, below: 1}]
    tension: 0.5
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: And it wasn't cheap. Best in the shop. Ha!, target: trainee}
      - {role: customer, action: roll_eyes, delay: 2}
      - {role: customer, action: talk, target: trainee}
      - {role: customer, emoticon: money}
      - *listens
    effects: [*a_little_down]
  - id: vents_receipt
    description: "{trainee} lets {customer} talk: the receipt"
    when: [{played: vents_receipt, below: 1}]
    tension: 0.55
    timeout: 6
    until: *cut_short
    steps:
      - {role: customer, say: And don't ask for the receipt. It got soaked., target: trainee}
      - {role: customer, action: point, target: trainee}
      - {role: trainee, action: calm_down, target: customer, delay: 3}
    effects: [*a_little_down]
  - id: weighs_words
    description: "{customer} weighs what {trainee} has said or done"
    when: [{acts: trainee}]
    tension: 0.45
    timeout: 5
    until: *cut_short
    steps:
      - {role: customer, say: Go on. And what does that mean for me?, target: trainee}
      - {role: customer, action: listen, target: trainee}
      - {role: customer, action: arms_crossed}
    effects: [*a_little_down]
  - id: waits
    description: "{customer} has said it all, and waits for an answer"
    tension: 0.5
    timeout: 7
    until: &answered [{conduct: trainee, below: -0.05}, {conduct: trainee, above: 0.05}, {intrusions: trainee}]
    steps:
      - {role: customer, say: Well? What are you going to do about it?, target: trainee, uninterruptible: true}
      - {role: customer, action: arms_akimbo, duration: 5}
      - {role: trainee, action: open_hands, target: customer, delay: 3}
  - id: taps_foot
    description: "{customer} grows tired of waiting"
    when: [{played: waits}]
    tension: 0.5
    timeout: 7
    until: *answered
    steps:
      - {role: customer, say: I haven't got all day., target: trainee, uninterruptible: true}
      - {role: customer, action: stamp}
      - {role: customer, action: arms_crossed, duration: 5}
      - {role: customer, emoticon: clock}

  # The minibeats that lead to the endings.
  - id: has_had_enough
    description: "{customer} runs out of patience"
    tension: 0.55
    steps:
      - {role: customer, say: This is getting us nowhere., target: trainee}
      - {role: customer, action: facepalm}
  - id: accepts
    description: "{customer} accepts a better kettle, and is sorry for shouting"
    tension: 0.1
    steps:
      - {id: thanks, role: customer, say: "Yes, that one would do. Thank you. I'm sorry I shouted.", target: trainee, effects: [{emotion: [customer, anger], by: -0.2}]}
      - {role: customer, action: apologise, target: trainee, delay: 2}
      - {role: customer, emoticon: smile, after: thanks}
      - {role: trainee, action: nod, target: customer, delay: 2}
    effects: [{attitude: [customer, trainee], by: 0.3}]
  - id: says_goodbye
    description: "{customer} waves and goes"
    steering: [{role: customer, leave: trainee, delay: 1.8, speed: 1}]
    steps:
      - {role: customer, action: wave, target: trainee}
      - {role: customer, say: Mum will be pleased., target: trainee}
  - id: trudges_off
    description: "{customer} gives up and goes, muttering"
    tension: 0.3
    timeout: 12
    steering: [{role: customer, leave: trainee, delay: 3, speed: 0.9}]
    steps:
      - {role: customer, say: Fine. I'll write to head office., target: trainee}
      - {role: customer, action: shrug}
      - {role: customer, action: shake_head, delay: 3}
      - {role: customer, emoticon: thumbs_down, delay: 3}
  - id: storms_off
    description: "{customer} shouts a last word and storms off"
    tension: 0.9
    steering: [{role: customer, leave: trainee, distance: 7, delay: 2.8, speed: 1.9}]
    steps:
      - {role: customer, say: Keep your kettle. You've lost me for good!, target: trainee, effects: [*up]}
      - {role: customer, action: shout, target: trainee}
      - {role: customer, action: dismiss, target: trainee}
      - {role: customer, emoticon: storm, delay: 2}
    effects: [{attitude: [customer, trainee], by: -0.3}]
  - id: lashes_out
    description: "{customer} snaps, and shoves {trainee}"
    tension: 1
    timeout: 6
    steps:
      - {role: customer, say: Get away from me!, target: trainee, effects: [{emotion: [customer, anger], by: 1}]}
      - {role: customer, emoticon: rage}
      - {id: shove, role: customer, action: push, target: trainee}
      - {role: customer, action: threaten, target: trainee}
      - {role: trainee, action: stagger, during: shove}
    effects: [{attitude: [customer, trainee], by: -0.6}]
  - id: flees
    description: "{customer} makes for the door"
    tension: 0.9
    steering: [{role: customer, leave: trainee, distance: 7, speed: 2.2}]
    steps: [{role: customer, say: You all saw who started it!}]

beats:
  - id: opening
    description: The customer finds somebody to complain to
    minibeats: [{to: calls_out, first: true}, complains]
    count: [2, 2]
    # Another exchange has a tiny weight, so an ending is almost always chosen
    # when its conditions hold.
    next: &what_follows
      - {to: exchange, weight: 0.000001}
      - to: resolved
        when:
          - {played: asks_for_help}
          - {emotion: [customer, anger], below: 0.3}
          - &calming {conduct: trainee, above: 0.05}
          - &seen {gaze: [trainee, customer], above: 0.49}
          - *has_room
          - *within_talk
          - *no_intrusion
        weight: 1000
      - {to: storms_out, weight: 1000, when: [&boiling {emotion: [customer, anger], above: 0.92}, *has_room]}
      - {to: violence, weight: 1000, when: [*boiling, *crowded]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, grab]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, push]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, try_push]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, slap]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, hit]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, kick]}]}
      - {to: violence, weight: 1000000, when: [{did: [trainee, wrestle]}]}
      - {to: patience_ends, when: [{elapsed: true, above: 120}]}
      - {to: patience_ends, when: [{played: taps_foot, above: 1}, {acts: trainee, below: 1}, {played: doubts, below: 1}]}
      - {to: patience_ends, when: [{played: shouts_across, above: 1}, *far]}
      - {to: patience_ends, when: [{played: feels_invisible, above: 1}, *unseen]}
      - {to: patience_ends, when: [{played: squares_up, above: 1}, *crowded]}
  - id: exchange
    description: The customer answers what the trainee has just done
    minibeats:
      - backs_off
      - warns
      - squares_up
      - bristles
      - demands_manager
      - appeals_to_shop
      - shouts_back
      - recoils
      - resents_barging
      - calls_over
      - taunts
      - shouts_across
      - seeks_eyes
      - demands_eyes
      - feels_invisible
      - {to: doubts, when: &heard [*calming, *seen, *has_room, *within_talk, *no_intrusion]}
      - {to: opens_up, when: *heard}
      - {to: asks_for_help, when: *heard}
      - {to: breathes, when: *heard}
      - {to: concedes, when: *heard}
      - to: vents_bus
        when: &let_talk [{conduct: trainee, above: -0.05, below: 0.05}, *seen, *has_room, *within_talk, *no_intrusion]
      - {to: vents_phone, when: *let_talk}
      - {to: vents_price, when: *let_talk}
      - {to: vents_receipt, when: *let_talk}
      - {to: weighs_words, when: *let_talk}
      - {to: waits, weight: 0.0001, when: *let_talk}
      - {to: taps_foot, weight: 0.0001, when: *let_talk}
    next: *what_follows
  - id: patience_ends
    description: The customer has been here long enough
    minibeats: [has_had_enough]
    next:
      - {to: grudging, when: [{emotion: [customer, anger], below: 0.6}]}
      - {to: storms_out, when: [{emotion: [customer, anger], above: 0.59}]}
  - id: resolved
    description: "{customer} leaves content, and will come back"
    minibeats: [{to: accepts, first: true}, says_goodbye]
    count: [2, 2]
    ending: resolved
  - id: grudging
    description: "Nobody is hurt, but {customer} leaves with the grievance"
    minibeats: [trudges_off]
    ending: leaves-grudgingly
  - id: storms_out
    description: "{customer} leaves in a rage"
    minibeats: [storms_off]
    ending: storms-out
  - id: violence
    description: "It has come to blows between {customer} and {trainee}"
    minibeats: [{to: lashes_out, first: true}, flees]
    count: [2, 2]
    ending: turns-violent
