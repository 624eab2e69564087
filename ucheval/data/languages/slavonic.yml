# Old Church Slavonic. docs/languages.md explains each key, and how steps are written.
name: {en: Slavonic, bg: старобългарски, bg_copies: славянски}
key: sla
tag: cu
alphabet: >-
  а б в г д е(є) ж ꙃ(ꙅ ѕ) ꙁ(з) и і(ї ꙇ) к л м н о(ѡ) п р с т ѹ(оу ꙋ) ф х щ ц ч ш ъ ꙑ(ы) ь ѣ ю ꙗ(я) ѥ ѧ(ꙙ) ѫ ѩ ѭ
  ѯ ѱ ѳ ѵ(у)
scripts: [Cyrillic, Glagolitic]
punctuation: •·⁘⁙჻.,;:…«»“”"
keyboard: ꙃ ꙁ і ѹ ъ ꙑ ь ѣ ꙗ ѥ ѧ ѫ ѩ ѭ ѯ ѱ ѳ ѵ
palette: ѡ ѿ ꙋ ꙙ ◌҃
emblem: ѣ
source_list: sl-sources.txt

# The philologists type in this font, which keeps some common letters in the private-use area.
table_font: CyrillicaOchrid10U
private_use: {E201: ѥ, E204: И, E205: и, E20C: Ч, E20D: ч, E010: "\u0483", E033: "\u0487"}

shapes: ᲀ:в ᲁ:д ᲂ:о ᲃ:с ᲄ:т ᲅ:т ᲆ:ъ ᲇ:ѣ ᲈ:ꙋ ѻ:о ꙩ:о ꙫ:о ꙭ:о ꙮ:о ꚙ:о ꚛ:о ꙍ:ѡ ѽ:ѡ ꙣ:д ꙥ:л ꙧ:м ҥ:н ꙡ:ц ꙏ:ъ ꙕ:ю ꙝ:ѩ
# A ligature, rare letters, and the signs for a left-out jer.
sorted_as: "ѿ:от ꙓ:ѣ ꙉ:г ћ:г ђ:г ⸯ:ь ꙿ:ь ꙽:ь \u033e:ь ’:ь"

folding:
  letters:
    # Glagolitic is read as Cyrillic.
    - ['ⱏ[ⰹⰺⰻ]', 'ы']
    - >-
      ⰰ:а ⰱ:б ⰲ:в ⰳ:г ⰴ:д ⰵ:е ⰶ:ж ⰷ:ѕ ⰸ:з ⰹ:и ⰺ:и ⰻ:и ⰼ:ꙉ ⰽ:к ⰾ:л ⰿ:м ⱀ:н ⱁ:о ⱂ:п ⱃ:р ⱄ:с ⱅ:т ⱆ:у ⱇ:ф ⱈ:х ⱉ:о ⱊ:п ⱋ:щ ⱌ:ц
      ⱍ:ч ⱎ:ш ⱏ:ъ ⱐ:ь ⱑ:ѣ ⱒ:х ⱓ:ю ⱔ:ѧ ⱕ:ѧ ⱗ:ѩ ⱘ:ѫ ⱙ:ѭ ⱚ:ѳ ⱛ:ѵ ⱜ:ъ ⱝ:а ⱞ:м
    # Letters written above the line come down.
    - &raised >-
      ⷠ:б ⷡ:в ⷢ:г ⷣ:д ⷤ:ж ⷥ:з ⷦ:к ⷧ:л ⷨ:м ⷩ:н ⷪ:о ⷫ:п ⷬ:р ⷭ:с ⷮ:т ⷯ:х ⷰ:ц ⷱ:ч ⷲ:ш ⷳ:щ ⷴ:ѳ ⷵ:ст ⷶ:а ⷷ:е ⷸ:ꙉ ⷹ:у ⷺ:ѣ ⷻ:ю ⷼ:ꙗ
      ⷽ:ѧ ⷾ:ѫ ⷿ:ѭ ꙴ:е ꙵ:и ꙶ:и ꙷ:у ꙸ:ъ ꙹ:ы ꙺ:ь ꙻ:о ꚞ:ф ꚟ:ѥ ꚜ:ъ ꚝ:ь
    - ꙁ:з ꙃ:ѕ ꙅ:ѕ і:и ꙇ:и ѡ:о ѿ:от ѹ:у ꙋ:у ꙑ:ы є:е ꙗ:я ꙙ:ѧ ћ:ꙉ ђ:ꙉ ꙓ:ѣ
  then:
    # A stray Latin look-alike must not hide a word. A Latin word with a jer stays Latin.
    - {within: '[a-zο]*[а-щыэ-ҁꙀ-ꙮ][^\s]*', letters: 'a:а c:с e:е i:и k:к m:м o:о ο:о p:р x:х y:у'}
    - ['оу', 'у']

schemes:
  - name: modern keyboard
    key: &modern
      - 'ѣ:е ѥ:е э:е ѧ:я ѩ:я ѫ:у ѭ:ю ѕ:з ѳ:ф ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
      - ['([жчшцт])я', '$1а']
      - ['([жчшц])ю', '$1у']
      - ['и+', 'и']
    queries: [*modern]
  - name: modern keyboard, with strong jers as vowels
    key:
      - ['ь(?=[^\nаеиоуыѣюяѥѧѫѩѭъь ]+[ъь])', 'е']
      - ['ъ(?=[^\nаеиоуыѣюяѥѧѫѩѭъь ]+[ъь])', 'о']
      - 'ѣ:е ѥ:е ѧ:я ѩ:я ѫ:у ѭ:ю ѕ:з ѳ:ф ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
    queries: [*modern]
  - name: Bulgarian keyboard
    key: &bulgarian
      - 'ѣ:е я:е ѥ:е ѧ:е ѩ:е ѫ: ѭ:е ѕ:з ѳ:т ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
    queries: [*bulgarian]
  - name: scholarly Latin letters
    before: [['u\u0306|i\u0306', '']]
    key:
      - 'ѧ:e ѩ:je ѫ:o ѭ:jo'
      - &cyrillic >-
        а:a б:b в:v г:g д:d е:e ж:z ѕ:dz з:z и:i к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:h щ:st ц:c ч:c ш:s ъ:
        ы:y ь: ѣ:e ю:ju я:ja ѥ:je ѯ:ks ѱ:ps ѳ:f ѵ:i ꙉ:g
      - &iotated ['(?:[jy]|\bi)e', 'e']
      - &glides 'j:i y:i w:v ъ: ь:'
      - &doubled ['i+', 'i']
      - &affricate ['ts', 'c']
    queries: &latin
      - [&sht ['shch|sht', 'st'], &hush ['([zsck])h', '$1'], 'x:h', *iotated, *glides, *doubled, *affricate]
      - [*sht, ['[ck]h|x', 'h'], *hush, ['th|ph', 'f'], *iotated, *glides, *doubled, *affricate]
      - [*sht, ['kh', 'h'], *hush, ['ou', 'u'], ['ie', 'e'], 'x:ks', *iotated, *glides, *doubled, *affricate]
  - name: Latin letters by modern sound
    key: ['ѧ:ja ѩ:ja ѫ:u ѭ:ju', *cyrillic, *iotated, *glides, *doubled, *affricate]
    queries: *latin

search_help:
  - en: [вера, Slavonic on a modern keyboard.]
    bg: [вяра, Старобългарска дума със съвременна клавиатура.]
  - en: [slovo, Slavonic in Latin letters.]
    bg: [slovo, Старобългарска дума на латиница.]

# URLs are made by these steps, and are cited. They must never change.
transliteration:
  - ['оу', 'ѹ']
  - >-
    а:a б:b в:v г:g д:d е:e є:e ж:zh ꙃ:dz ꙅ:dz ѕ:dz ꙁ:z з:z и:i і:i ꙇ:i ꙉ:gj к:k л:l м:m н:n о:o ѡ:o ѿ:ot п:p р:r с:s
    т:t ѹ:u ꙋ:u у:u ф:f х:h щ:sht ц:c ч:ch ш:sh ъ: ꙑ:y ы:y ь: ѣ:e э:e ю:ju ꙗ:ja я:ja ѥ:je ѧ:e ꙙ:e ѫ:o ѩ:je ѭ:jo ѯ:ks
    ѱ:ps ѳ:th ѵ:y

spelling:
  # The jers, and the iotated е, are spelled either way even within one manuscript.
  slips: ['ь:ъ ѥ:е']
  # ѥго and его, ꙗко and ѣко, щ and шт, either jer.
  usual: ['ѥ:е я:ѣ ѩ:ѧ ѭ:ѫ ь:ъ ѕ:з ѳ:т ѵ:и', ['шт', 'щ']]
  # Russian and Serbian copies have оу for ѫ, and ꙗ, а or е for ѧ.
  regional:
    - 'ѫ:у ѭ:ю ѧ:е ѣ:е ы:и'
    - ['([жчшщц])а', '$1е']
    - ['([жчшщц])ю', '$1у']
  # The same, and without jers. The л after a labial is put back, doubled vowels are drawn together, and жд is ж.
  loose:
    - ['([бвмп])[ъь](?=[ѥяюѭ])', '$1л']
    - ['[ъь](?=[иеѥяѣюѭѧѩ])', 'и']
    - 'я:е ѣ:е ѥ:е э:е ѧ:е ѩ:е ѫ:у ѭ:ю ѕ:з ѳ:т ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и ъ: ь:'
    - ['шт', 'щ']
    - ['гг', 'нг']
    - ['жд', 'ж']
    - ['([жчшщци])а', '$1е']
    - ['([жчшщц])ю', '$1у']
    - ['еа', 'е']
    - ['([аеиу])\1+', '$1']
  vocalised: о е
  # Ways to respell a form that no list has. Middle Bulgarian copies exchange the yuses; later ones, the last jer.
  as_listed:
    - [['ѧ([^ѧѫѩѭ]*)$', 'ѫ$1']]
    - [['ѫ([^ѧѫѩѭ]*)$', 'ѧ$1']]
    - [['^ѫ', 'ѩ']]
    - [['ь$', 'ъ']]
    - [['([бвгдзклмнпрстх])$', '$1ъ']]
  # Further ways in which two copies spell one word. Each is tried with and without the others.
  in_copies:
    # A jer within a word may have become a vowel: тъгда is тогда, and сѫчьць is сѫчецъ.
    - [['ъ(?=[^аеиоуыѣюяѥѧѫѩѭъь])', 'о']]
    - [['ь(?=[^аеиоуыѣюяѥѧѫѩѭъь]+(?:[ъь]|$))', 'е']]
    - [['[ъь](?=[^аеиоуыѣюяѥѧѫѩѭъь])', 'е']]
    - [['^([вкс]|н)[ъь]$', '$1о'], ['^нѫ$', 'но'], ['^(и|[еѥ]|[еѥ]го|[еѥ]му|[яѣ]ко|)ж[ъь]?$', '$1же']]
    # Endings are contracted: добраѥго, добрааго and добраго; дѣлаѥтъ and дѣлаатъ.
    - [['(?<=.)([аяѣ])[еѥа]?(?=го$)', '$1'], ['(?<=.)([ую])[еѥу]?(?=му$)', '$1'], ['(?<=..)ѣ[еѥа](?=м[ъь]$)', 'ѣ']]
    - [['(?<=.)([аяѣ])[еѥ](?=т[ъье]$|ши$|м[ъь]$)', '$1а']]
    # A prefix is assimilated, and a consonant is doubled or not.
    - [['^(не|)(бе|и|ра|в[ъьо]?)з[ъь]?(?=[кптхчцсшщ]|$)', '$1$2с'], ['([бвдзклмнпрстф])[ъь]?\1', '$1']]
    - [['^(бе|и|ра|в[ъьо]?)[зс][ъь]?(?=[цсшщ])', '$1'], ['^(бе|и|ра)(?:[зс][ъь]?ч|щ|шт)', '$1ч']]
    # The л after a labial is left out, an initial vowel is iotated, and foreign letters are exchanged.
    - [['([бвмп])л(?=[иь]$|[еѥ]н)', '$1']]
    - [['^[яѣ]', 'а'], ['^ю', 'у'], ['^[ѩѭѧ]', 'ѫ']]
    - ['ѳ:ф', ['([ае])[ѵу]', '$1в'], 'ѵ:у']
    # These abbreviations keep too little of their words to be known by their letters.
    - [['^б([ъь])$', 'бог$1'], ['^г([ъь])$', 'господ$1'], ['^х([ъь])$', 'христ$1'], ['^(хс|ис|гс)$', '$1ъ']]
  # Numbers that are written out, as the letters that stand for them under a titlo: дъва на десѧте is в҃і.
  numerals:
    - 'ъ: ь: ѥ:е ѧ:е я:е ѣ:е'
    - [' ?на ?десет\S*', ' и']
    - ['(?<=\S)(десет|ст[аое]?$|сот$)', ' $1']
    - ['(^| )(?:един|пе?рв)\S*', '$1а']
    - ['(^| )(?:дв|об[аео]|втор)\S*', '$1в']
    - ['(^| )тр[иехмт]\S*', '$1г']
    - ['(^| )чет[ыив]\S*', '$1д']
    - ['(^| )пет(?!р)\S*', '$1е']
    - ['(^| )шест\S*', '$1ѕ']
    - ['(^| )се[дм]м?\S*', '$1з']
    - ['(^| )осм\S*', '$1и']
    - ['(^| )девет\S*', '$1ѳ']
    - {within: '(?:^| )\S десет\S*', letters: 'в:К г:Л д:М е:Н ѕ:Ѯ з:О и:П ѳ:Ч'}
    - ['([КЛМНѮОПЧ]) \S+', '$1']
    - {within: '(?:^| )\S со?т\S*', letters: 'в:С г:Т д:У е:Ф ѕ:Х з:Ѱ и:О ѳ:Ц'}
    - ['([СТУФХѰЦ]|О(?= со?т)) \S+', '$1']
    - ['(^| )десет\S*', '$1и']
    - ['(^| )ст(?:[аоуе]|ом)(?= |$)', '$1р']
  # A word under a titlo is abbreviated, so Б҃е is not бѣ.
  abbreviated: '[\u0483\u0487\u0304\u0305\u035e\ua66f\ufe26\ufe2e\ufe2f]'
  # A raised letter is that letter, in Cyrillic and in Glagolitic.
  raised:
    # Over a preposition of one letter, what is typed as a raised и is the sign for a jer.
    - ['^([вВкК])\ua675$', '$1ъ']
    - *raised
    - 𞀀:ⰰ 𞀁:ⰱ 𞀂:ⰲ 𞀃:ⰳ 𞀄:ⰴ 𞀅:ⰵ 𞀆:ⰶ 𞀈:ⰸ 𞀉:ⰹ 𞀊:ⰺ 𞀋:ⰻ 𞀌:ⰼ 𞀍:ⰽ 𞀎:ⰾ 𞀏:ⰿ 𞀐:ⱀ 𞀑:ⱁ 𞀒:ⱂ 𞀓:ⱃ 𞀔:ⱄ 𞀕:ⱅ 𞀖:ⱆ 𞀗:ⱇ 𞀘:ⱈ 𞀛:ⱋ 𞀜:ⱌ 𞀝:ⱍ 𞀞:ⱎ 𞀟:ⱏ 𞀠:ⱐ 𞀡:ⱑ 𞀣:ⱓ 𞀤:ⱔ 𞀦:ⱖ 𞀧:ⱗ 𞀨:ⱘ 𞀩:ⱙ 𞀪:ⱚ
  # A raised last letter stands for its vowel too: бываеⷮ is бываетъ, and еⷤ is еже.
  after_raised: ъ ь е о и
  # The stems that scribes usually abbreviate, written out. The list is model-written.
  contractions:
    - ['^(пр[еѣ]|не|вь?се|)блг?дт', '$1благодѣт']
    - ['^(пр[еѣ]|не|вь?се|)бл(?:г?св|вс)', '$1благослов']
    - ['^(пр[еѣ]|не|вь?се|у|)бл(?=[гжзѕ])', '$1бла']
    - ['^(без|)б(?:жств|жтсв|жтв)', '$1божьств']
    - ['^(без|)б(?=[гжзѕ])', '$1бо']
    - ['^(пр[еѣ]|вь?се|)ст(?=[ъьыоуиѣѫа]+(?:[гмх][ъьоуиа]|[еѥяѧѩюѭ])?$)', '$1свѧт']
    - ['^(о|про|по|)сщ', '$1свѧщ']
    - ['^гл(?=[ѧеѥюѭѫъ]|а(?:$|а|ш|х|ти|вш))', 'глагол']
    - ['^прор(?=[кчц])', 'проро']
    - ['^члв?(?=[кчц])', 'чловѣ']
    - ['^е[ѵву]а?гл', 'евангел']
    - ['^аг?гл', 'ангел']
    - ['^а(?:пс|сп)т?л', 'апостол']
    - ['е(?:пс|сп)к?п', 'епископ']
    - ['^црк(?=в)', 'црькъ']
    - ['^цр(?:ст|тс)в', 'цѣсарьств']
    - ['^црск', 'цѣсарьск']
    - ['^хр(?:ст|тс)', 'христ']
    - ['^спс', 'съпас']
    - ['^крщ', 'крьщ']
    - ['(^|о|не)ч(?:ст|тс)', '$1чьст']
    - ['^ес?ств', 'ѥстьств']
    - ['^д(?=[хш])', 'ду']
    - ['^слн(?=[цч])', 'слънь']
    - ['^мл(?:ст|тс)', 'милост']
    - ['^млтв', 'молитв']
    - ['^пр(?:дт|тд)ч', 'прѣдътеч']
    - ['^пр(?:пд|дп)б', 'прѣподоб']
    - ['^нбс(?=[нк])', 'небесь']
    - ['^оч(?=[ье]?с[кт])', 'отьч']
    - ['^иер(?:сл|лс)', 'иерусал']
  # Later copies write сѧ in one word with its verb, and a shortened же with the word before it.
  attached:
    - ['(..[тмвх])с[ѧꙗя]$', '$1ъ']
    - ['(..(?:[тмвх][ъь]|[тшщл][еиаѧ]|[ѣюѭ]))с[ѧꙗя]$', '$1']
    - ['(...(?:(?<![бвгдкпстх][рл])[ъь]|гда|[аое]го|м[оѹ]?у))жъ$', '$1']
  # Most lemmas end so, and many other forms do not.
  usual_lemma: '(ти|щи|[^мхт]ъ|[^м]ь|[^г]о|[аяѥ])$'
  preverbs: без бес въ въз въс до за из ис на не о об отъ по подъ при про прѣ прѣдъ раз рас съ оу благо
  # A participle or a long adjective has many endings, and a list has few of them for any one word.
  long_endings:
    - ['(?<=..)([ѫѭѧѩуюя](?:щ|шт)|(?:[ъьв]|[бгдзклмпрст])ш)(?:[аеѥѣоу]{0,4}(?:го|му)|[иыѣе]{0,2}(?:[хм][ъь]|ми|ма)|[аеиуюяѣѥѧѩѫѭъь]{1,3})$', '$1е']
    - ['(?<=...)([ая])[аеѥ]?го$', '$1']
    - ['(?<=...)([ую])(?:о?у|[еѥ])?му$', '$1']
  as_lemma:
    - ['^(не|на|за)у', '$1ѹ']
    - ['([ае])у', '$1в']
    - ['[уѹ]', 'оу']
    - ['шт', 'щ']
    - 'ы:ꙑ я:ꙗ'
    - ['([бвмп])ь(?=[ѥꙗюѭ])', '$1л']
    - ['([нт])ь(?=[ѥꙗеѣюѭи])', '$1и']
    - ['(^|[аеиоуѣꙑѥ])е', '$1ѥ']
    - ['(^|[аеиоуѣꙑѥ])ѣ', '$1ꙗ']
    - ['(^|[аеиоуѣꙑѥ])ѧ', '$1ѩ']
    - ['([иѣ])а', '$1ꙗ']
  # Scribes exchange the jers or leave them out, but a dictionary has each in its old place.
  new_lemma:
    - ['^(не|без|)([вс])ь(?!с[еѣꙗь])', '$1$2ъ']
    - ['^(от|под|прѣд)ь', '$1ъ']
    - ['([бвгдзкмпстх][рл])ъ(?=[^аеиоꙑѣ])', '$1ь']
    - ['([жчшщ])ъ', '$1ь']
    - ['ъ(?=н[ъоѣи]|ств|ск)', 'ь']
    - ['([бвгджзклмнпрстхчшщ])(?=(?:н[ъьо]|никъ|ница|ность|ць|скъ|ство|ствиѥ|ствовати)$)', '$1ь']
    - ['[иь][еѥ]$', 'иѥ']
    - ['([лнр])е(?=ниѥ$)', '$1ѥ']
    - ['аа', 'аꙗ']
  listed_lemma: [['[()]', ''], 'e:е a:а o:о c:с x:х']
  conventions: [ѹ оу ꙋ у, ꙁ з, ꙑ ы, щ шт, ꙃ ѕ ꙅ, ꙗ я]
  # One dictionary has свѧтъ, бесплътьнъ and исцѣлити, and another свѧтꙑи, безплътьнъ and ицѣлити.
  dictionary_forms:
    - ['(...)ыи$', '$1ъ']
    - ['^(бе|и|ра|въ)[зс](?=[цсшщ])', '$1']
    - ['^(бе|и|ра|въ)з(?=[кптхч])', '$1с']

# These look alike, and are truly different words. The list is model-written.
distinct_lemmas: [
  съ сь, ни нъ, не ни, нꙑ ни, бꙑти бити, мꙑ ми, тꙑ ти, вꙑти вити, миръ мѵро,
  вести везти, сѣсти сѣщи, свѣтъ свѧтъ съвѣтъ, пѧть пѫть,
  родъ радъ, десѧть десѧтъ, девѧть девѧтъ, пѧть пѧтъ, шесть шестъ, седмь седмъ, осмь осмъ,
]

# It is model-written, and no philologist has checked it.
grammar:
  verb_lemma: '.(ти|щи)$'
  joined_to_verbs: [сѧ сꙗ]
  prepositions:
    въ: Acc. Loc.
    на: Acc. Loc.
    о: Loc. Acc.
    по: Loc. Dat. Acc.
    съ: Instr. Gen.
    ꙁа: Acc. Instr. Gen.
    надъ: Instr. Acc.
    подъ: Instr. Acc.
    прѣдъ: Instr. Acc.
  # The accusative of a person is often like the genitive.
  case_endings:
    Acc.: ъ ь о е ѫ ѭ ѧ ѩ ꙑ а ꙗ и ии го
    Gen.: а ꙗ ꙑ е ѧ ѩ и го хъ овъ
    Dat.: оу ю ѣ и ии мъ моу ви еи ои ма
    Instr.: мь мъ оѭ еѭ иѭ ьѭ ꙑ ми ма
    Loc.: ѣ и ии хъ мь еи ои насъ васъ

lexicons:
  source: The PROIEL and TOROT treebanks, by Hanne Eckhoff, Aleksandrs Berdicevskis and their annotators
  licence: CC BY-NC-SA 4.0
  address: https://raw.githubusercontent.com/syntacticus/syntacticus-treebank-data/525cee4fb40590d7d514376c11acaed1bdd91c15
  files:
    proiel/marianus.conll: dfcff24de23174912f27a2ec42c441cc6ee8615d1d96e250cbfc70bc73fe3221
    torot/psal-sin.conll: 5c35132c250262ed860064552aeed9ce3d603d562acc599f01c9cd0a76e5abcf
    torot/zogr.conll: bcdaaa0f23f927cf2865db69c1596afd03a44cf0a7cc1a06b3688eab04364fc3

# Abbreviations, short words of later copies, and irregular forms, which the oldest texts lack. The list is model-written.
forms:
  христосъ: х҃с х҃съ хс҃ъ х҃а х҃оу х҃мь х҃е хр҃тъ хр҃та хр҃тоу
  христовъ: х҃въ х҃ва х҃во х҃вѣ х҃вꙑ х҃воу х҃вѫ х҃вомь х҃ви
  исоусъ: і҃с і҃съ ис҃ъ і҃са і҃соу і҃сомь
  богородица: б҃ца б҃цѣ б҃цю б҃цѫ б҃це б҃ци б҃цѧ
  дѣва: д҃ва д҃вѣ д҃вꙑ д҃воу д҃вѫ д҃во
  троица: тр҃ца тр҃ци тр҃цѣ тр҃цю тр҃цѫ
  ангелъ: агг҃лъ агг҃ла агг҃ли агг҃лꙑ агг҃ломъ аг҃лъ аг҃ли аггелъ аггела аггели аггелꙑ аггеломъ
  апостолъ: ап҃лъ ап҃ла ап҃ли ап҃лꙑ ап҃ломъ ап҃сли ап҃слъ
  пророкъ: пр҃ркъ пр҃рка пр҃рци пр҃ркꙑ пр҃ркомъ прр҃къ
  епископъ: еп҃пъ еп҃па еп҃поу еп҃пи еп҃пꙑ еп҃пмъ
  евангелиѥ: ев҃глиѥ ев҃глиꙗ ев҃глии еу҃глиѥ еуаг҃лиѥ
  цѣсарь: ц҃рь ц҃рꙗ ц҃рю ц҃ри ц҃ремь
  крьстъ: кр҃тъ кр҃та кр҃тѣ кр҃томь кр҃стъ кр҃ста
  мѣсѧць: м҃ць м҃ца м҃цѧ м҃сца
  мѫченикъ: мч҃нкъ мч҃нка мч҃нци мч҃нкꙑ
  владꙑка: вл҃ка вл҃ко вл҃кꙑ вл҃цѣ вл҃коу вл҃дка вл҃дко
  бꙑти: еⷭ҇
  ꙗко: ꙗⷦ҇
  дѣльма: ""
  тъчиѭ: тъчьѭ точию
  аще: аче
  нъ: нѫ но
  и: ѥго ѥмоу ѥмь ѥѩ ѥи ѥѭ ихъ имъ имь ими има него немоу немь неѩ неи неѭ нихъ нимъ нимь ними
  дѣлꙗ: ""
  триѥ: три трии трьхъ трьмъ трьми
  слово: слова словоу словомъ словомь словѣ
  мати: матерь матере матери материѭ матеремъ матерьми
  око: очи очиꙗ очию очима очеса очесе очесъ
  тъ: тѣми тѣхъ тѣмъ тѣма тоѭ тоѩ
  кꙑи: коѥго коѥмоу коѥмь коѥѩ коѥѭ кꙑимь кꙑихъ
  рещи: рекъ рекъше рекъши рекла рекли
  мощи: моглъ могла могло могли

# What the aligner knows before it has seen a table. It is model-written, and no philologist has checked it.
without_counterpart: себе сѧ
renderings:
  greek:
    и: καί αὐτός
    же: δέ
    бо: γάρ
    не: οὐ μή
    ни: οὐδέ οὔτε μηδέ
    нъ: ἀλλά
    а: δέ καί
    ли: ἤ
    или: ἤ
    да: ἵνα
    аще: εἰ ἐάν
    ꙗко: ὅτι ὡς
    ꙗкоже: ὥσπερ καθώς ὡς
    акꙑ: ὡς
    ѹбо: οὖν μέν τοίνυν
    ѥгда: ὅτε ὅταν
    тогда: τότε
    нꙑнѣ: νῦν
    дьньсь: σήμερον
    пакꙑ: πάλιν
    тако: οὕτως
    како: πῶς
    къде: ποῦ
    тъкъмо: μόνον
    въ: ἐν εἰς
    на: ἐπί εἰς
    отъ: ἐκ ἀπό ὑπό παρά
    иꙁ: ἐκ
    къ: πρός
    съ: μετά σύν
    о: περί
    по: κατά μετά
    ꙁа: ὑπέρ διά
    ради: διά
    дѣлꙗ: διά
    до: ἕως μέχρι
    прѣжде: πρό
    беꙁ: χωρίς ἄνευ
    аꙁъ: ἐγώ
    тꙑ: σύ
    мꙑ: ἡμεῖς
    вꙑ: ὑμεῖς
    мои: ἐγώ
    твои: σύ
    нашь: ἡμεῖς
    вашь: ὑμεῖς
    свои: αὐτός ἑαυτοῦ
    самъ: αὐτός
    сь: οὗτος
    тъ: οὗτος αὐτός ἐκεῖνος
    онъ: ἐκεῖνος
    иже: ὅς
    къто: τίς τὶς
    чьто: τίς
    вьсь: πᾶς
    вьсѣкъ: πᾶς
    ѥдинъ: εἷς μόνος
    мъногъ: πολύς
    великъ: μέγας
    бꙑти: εἰμί γίγνομαι
    рещи: λέγω φημί
    глаголати: λέγω
    видѣти: ὁράω
    прити: ἔρχομαι
    имѣти: ἔχω
    сътворити: ποιέω
    слꙑшати: ἀκούω
    богъ: θεός
    божии: θεός
    господь: κύριος
    чловѣкъ: ἄνθρωπος
    отьць: πατήρ
    мати: μήτηρ
    сꙑнъ: υἱός
    жена: γυνή
    слово: λόγος
    дѹхъ: πνεῦμα
    дѹша: ψυχή
    свѧтъ: ἅγιος
    ꙁемлꙗ: γῆ
    небо: οὐρανός
    дьнь: ἡμέρα
    съмрьть: θάνατος
    грѣхъ: ἁμαρτία
    ѹченикъ: μαθητής
