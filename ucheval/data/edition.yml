# The default settings: those of the Uchitel'noe evangelie.
title: Uchitel'noe evangelie
languages: {translation: slavonic, source: greek}
witnesses:
  translation:
    S: Moscow, State Historical Museum, Sin. 262
    W: Vienna, Austrian National Library, Cod. Slav. 12
    G: St Petersburg, National Library of Russia, Gil'f. 32
    H: Athos, Hilandar, 385
  source:
    C: Cramer's edition of the catenae
    Cs: The supplement to Cramer's edition
    Ab: Athens, EBE 56
    Ac: Athens, EBE 95
    At: Athos, Vatopedi 662
    Fa: Florence, BML Plut. 6.5
    Fb: Florence, BML Plut. 8.29
    Fc: Florence, BML Plut. 8.14
    La: London, BL Harley 5540
    M: Munich, University Library 2° 30
    Mi: Milan
    Md: Madrid
    Pb: Paris, BnF gr. 191
    Pc: Paris, BnF gr. 199
    Pd: Paris, BnF gr. 200
    Pe: Paris, BnF gr. 201
    Pf: Paris, BnF gr. 203
    Pg: Paris, BnF gr. 231
    Ph: Paris, BnF gr. 701
    Pi: Paris, BnF gr. 702
    Pk: Paris, BnF gr. 704
    Pl: Paris, BnF Coislin 71
    Pp: P700
    R: Rome, Angelica gr. 67
    T: Cambridge
    V: Vatican, BAV Barb. gr. 444
    Va: Vatican, BAV Vat. gr. 1804
    Vb: Ross. 211
    Vc: Ottob. gr. 113
    Vd: Ottob. gr. 237
    Y: New Haven, Beinecke 235
    Za: BNM Cl. I. 34
    A: Athens, EBE 56, from f. 47r
    Fd: Florence, BML Plut. 8.24
    L: Oxford, Bodleian Laud 33
    Ma: Munich, BSB gr. 208
    B: Oxford, Bodleian Auct. T.1.4
    P: P186
    Pa: Paris, BnF gr. 188
    Po: Paris, BnF Coislin 206
    Sp: Vatican, BAV Arch. S. Pietro B 59
    Z: Venice, BNM Z. 544
    Pm: Paris, BnF Coislin 23
    Pn: Paris, BnF Coislin 195
    Ve: Vat. gr. 1611
    Ba: Basil the Great
    Ch: John Chrysostom's homilies
    Nt: The New Testament
    Se: The Septuagint
default_variants:
  translation: WGH
  source: Cs
collated: {translation: all, source: none}
passages:
  1: last
  2: first
  24: 24/119a4
  37: 37/169b9
  38: last
  46: 46/208c13
  47: 47/211b1
  48: 48/216b12
# In a language that is written in Latin letters, only these and the edition's own are labels.
labels: [
  Nom., Gen., Dat., Acc., Abl., Instr., Loc., Voc., Inf., abs., act., med., pass., refl., sg., du., pl., adj., adv., art.,
  conj., interj., num., part., praep., prep., pron., cond., err., gramm.,
]
