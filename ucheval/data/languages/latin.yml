# Latin. docs/languages.md explains each key, and how steps are written.
name: {en: Latin, bg: латински}
key: lat
tag: la
alphabet: a b c d e f g h i j k l m n o p q r s t u v w x y z
dictionaries:
  Logeion: https://logeion.uchicago.edu/{lemma}

shapes: &shapes æ:ae œ:oe ſ:s

folding:
  letters: ['j:i v:u']

schemes:
  - name: medieval spelling
    key: &medieval [['[ao]e', 'e'], ['ph', 'f'], 'h: y:i k:c', ['ti(?=[aeou])', 'ci']]
    queries: [*medieval]
search_help:
  - en: [uerbum, "Latin u and v, i and j are the same. Medieval spellings such as celum are found too."]
    bg: [uerbum, "Латинските u и v, i и j не се различават. Намират се и средновековни изписвания като celum."]

# URLs are made by these steps, and are cited. They must never change.
transliteration: [*shapes]

spelling:
  usual: [['[ao]e', 'e'], 'y:i']
  loose: [['[ao]e', 'e'], ['ph', 'f'], 'h: y:i k:c', ['ti(?=[aeou])', 'ci'], ['([a-z])\1', '$1']]
  # Ways to respell a form that simplemma lacks.
  as_listed:
    - ['j:i v:u æ:ae œ:oe']
    - [['(^|[aeio])u(?=[aeiou])', '$1v']]
    - [['([lrnd])u(?=[aeiou])', '$1v']]
    - [['(...)(que|ve)$', '$1']]
  preverbs: ab ad circum com con de ex in inter ob per prae pro re sub super trans

simplemma: la

# The lists below are model-written, and no philologist has checked them.
forms:
  sum: es est sumus estis sunt eram eras erat eramus erant ero eris erit erimus eritis erunt sim sis sit sint esset essent esse fui fuit fuerunt fuerit
  qui: quae quod cuius cui quem quam quo qua quorum quarum quibus quos quas
  is: ea id eius ei eum eam eo eorum earum eis eos eas
  hic: haec hoc huius huic hunc hanc hac hi hae horum harum his hos has
  ille: illa illud illius illi illum illam illo illae illorum illarum illis illos illas
  ego: mihi me
  tu: tibi te
  nos: nobis
  vos: vobis
renderings:
  greek:
    et: καί
    autem: δέ
    enim: γάρ
    non: οὐ μή
    sed: ἀλλά
    ergo: οὖν
    quia: ὅτι
    ut: ἵνα
    si: εἰ ἐάν
    in: ἐν εἰς
    ad: πρός
    ab: ἀπό
    ex: ἐκ
    cum: μετά
    is: αὐτός
    ille: αὐτός ἐκεῖνος
    hic: οὗτος
    qui: ὅς
    ego: ἐγώ
    tu: σύ
    nos: ἡμεῖς
    vos: ὑμεῖς
    sum: εἰμί
    dico: λέγω
    facio: ποιέω
    omnis: πᾶς
    deus: θεός
    dominus: κύριος
  slavonic:
    et: и
    autem: же
    enim: бо
    non: не
    sed: нъ
    quia: ꙗко
    ut: да
    si: аще
    in: въ на
    ad: къ
    ab: отъ
    cum: съ
    hic: сь
    qui: иже
    ego: азъ
    tu: тꙑ
    nos: мꙑ
    vos: вꙑ
    sum: бꙑти
    dico: глаголати рещи
    facio: сътворити творити
    omnis: вьсь
    deus: богъ
    dominus: господь
