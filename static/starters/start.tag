# A tree adjoining grammar: a name and a tree on each line.
%tag
# Another tree is substituted at `↓`, which may be typed as `!`.
sees: (S NP↓ (VP (V sees) NP↓))
ada: (NP Ada)
cats: (NP cats)
# A tree with a foot, `*`, adjoins at a node with its label.
often: (VP (Adv often) VP*)

# These are run as you type. Click a result to parse its sentence.
%accept Ada often sees cats
%reject often Ada sees cats
