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
  - en: [uerbum, "Latin u and v, i and j are the same. Medieval spellings, such as e for ae, are found too."]
    bg: [uerbum, "Латинските u и v, i и j не се различават. Намират се и средновековни изписвания, например e вместо ae."]

# URLs are made by these steps, and are cited. They must never change.
transliteration: [*shapes]

spelling:
  same_letters: ['j:i v:u J:I V:U']
  # An edition's lemmas have either v or u for the consonant, and either i or j. If none shows which, the first is taken.
  letter_choices:
    - - shown_by: '[vV]'
        steps:
          - ['(^|[aeioAEIO]|^(?:ad|con|in|inter|ob|per|sub|super|circum)|[^qg]u)u(?=[aeiou])', '$1v']
          - ['^U(?=[aeiou])', 'V']
      - {shown_by: '(?:^|[aeio])[uU][aeiou]', steps: ['v:u V:U']}
    - - {shown_by: '(?:^|[aeo])[iI][aeou]', steps: ['j:i J:I']}
      - shown_by: '[jJ]'
        steps:
          - ['(^|[aeoAEO]|^(?:ab|ad|con|in|ob|per|sub))i(?=[aeou])', '$1j']
          - ['^I(?=[aeou])', 'J']
  raised: ['ͣ:a ͤ:e ͥ:i ͦ:o ͧ:u ͨ:c ͩ:d ͪ:h ͫ:m ͬ:r ͭ:t ͮ:v ͯ:x']
  usual_lemma: '([^b]us|o|or|a|[^r]um|er|tas|x|men)$'
  usual: [['[ao]e', 'e'], 'y:i']
  loose: [['[ao]e', 'e'], ['ph', 'f'], 'h: y:i k:c', ['ti(?=[aeou])', 'ci'], ['([a-z])\1', '$1']]
  # Ways to respell a form that simplemma lacks.
  as_listed:
    - ['æ:ae œ:oe']
    - [['(...)(que|[uv]e)$', '$1']]
  # One dictionary has affero, impleo and exspecto, and another adfero, inpleo and expecto.
  dictionary_forms:
    - ['^ad([cfglnprst])', 'a$1$1']
    - ['^(i|co)n([lmr])', '$1$2$2']
    - ['^(i|co)n([bp])', '$1m$2']
    - ['^exs', 'ex']
  preverbs: ab ad circum com con de ex in inter ob per prae pro re sub super trans

simplemma: la
# These look alike, and are truly different words. The list is model-written.
distinct_lemmas: [
  mālum malum, mālus malus, ōs os, līber liber, pōpulus populus, lēvis levis, occīdo occido, hīc hic, lēgo lego,
  caedo cedo, aequus equus, quaero queror, annus anus, ora hora, ortus hortus, abeo habeo, at ad, aut haud,
  Gallus gallus,
]

# The lists below are model-written, and no philologist has checked them.
grammar:
  prepositions: {in: Abl. Acc., sub: Abl. Acc., super: Acc. Abl.}
  case_endings:
    Acc.: m os as es us a
    Abl.: o a e i u is bus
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
