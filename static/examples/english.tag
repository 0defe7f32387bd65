# Modifiers adjoin. So does “does … think”, which moves “who” any distance from its verb.
%tag
%family who does Ada think (Bo says)^n Ada likes
%accept who does Ada think Bo really likes
%accept Bo says Ada likes the old old cat
%reject who does Ada think Bo likes the cat
likes: (S NP↓ (VP (V likes) NP↓))
likes-wh: (S[NA] WH↓ (S[OA: think] NP↓ (VP (V likes) (NP ε))))
think: (S[NA] (Aux does) NP↓ (VP (V think) S*[SA: says]))
says: (S[SA: says] NP↓ (VP (V says) S*))
really: (VP (Adv really) VP*)
old: (N (A old) N*)
cat: (NP (Det the) (N cat))
who: (WH who)
ada: (NP Ada)
bo: (NP Bo)
