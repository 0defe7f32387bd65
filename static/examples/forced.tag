# The first brackets are a node's top, and the second its bottom. Where nothing adjoins, they must unify.
# At the VP of “sleep” they cannot, so a tree must adjoin there and part them.
%tag
%accept Ada sleeps
%accept Ada does sleep
%accept cats do often sleep
%reject Ada sleep
%reject Ada does sleeps
%reject cats does sleep
sleeps: (S NP↓[num=sg] (VP[form=fin][form=fin] sleeps))
sleep: (S NP↓[num=?n] (VP[form=fin, num=?n][form=inf] sleep))
does: (VP[][form=fin, num=sg] does VP*[form=inf])
do: (VP[][form=fin, num=pl] do VP*[form=inf])
often: (VP[][form=?f] often VP*[form=?f])
ada: (NP[num=sg] Ada)
cats: (NP[num=pl] cats)
