# “… that Jan saw Piet help Marie swim”. Each tree has a noun and its verb, and the next adjoins between the two.
%tag
%family Jan Piet^n Marie zag helpen^n zwemmen
%accept Jan Piet Marie zag helpen zwemmen
%reject Jan Marie zag helpen zwemmen
zwemmen: (S[NA] (S[OA] NP↓) (V zwemmen))
helpen: (S[NA] (S[OA] NP↓ S*) (V helpen))
zag: (S[NA] NP↓ S* (V zag))
jan: (NP Jan)
piet: (NP Piet)
marie: (NP Marie)
