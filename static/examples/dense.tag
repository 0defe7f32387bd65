# Adjunction is allowed everywhere, so the chart fills at the worst-case rate.
%tag
%family a^n
%accept a a a
%reject ε
seed: (S a)
left: (S (S a S*))
right: (S (S S* a))
