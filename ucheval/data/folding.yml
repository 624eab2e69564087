# How words are folded for search. Python and the site's JavaScript both run these steps, so they cannot disagree.
#
# Text is first decomposed (NFD), put in lower case and passed through the edition's private-use map.
# A step is "a:b c:d", which replaces letters; or [pattern, replacement]; or {within: pattern, letters: "a:b"}. A pattern
# must mean the same in both languages. It also runs over many words at once, one to a line, so none may match a line break.

# Mere shapes of a letter. Alphabetical order takes them for their letters too.
shapes: &shapes >-
  ᲀ:в ᲁ:д ᲂ:о ᲃ:с ᲄ:т ᲅ:т ᲆ:ъ ᲇ:ѣ ᲈ:ꙋ ѻ:о ꙩ:о ꙫ:о ꙭ:о ꙮ:о ꚙ:о ꚛ:о ꙍ:ѡ ѽ:ѡ ꙣ:д ꙥ:л ꙧ:м ҥ:н ꙡ:ц ꙏ:ъ ꙕ:ю ꙝ:ѩ ϲ:σ ϖ:π ϒ:υ ∆:δ

# Accents, titla, punctuation and letter shapes go. Letters written above the line come down.
exact:
  - *shapes
  # Glagolitic is read as Cyrillic.
  - ['ⱏ[ⰹⰺⰻ]', 'ы']
  - >-
    ⰰ:а ⰱ:б ⰲ:в ⰳ:г ⰴ:д ⰵ:е ⰶ:ж ⰷ:ѕ ⰸ:з ⰹ:и ⰺ:и ⰻ:и ⰼ:ꙉ ⰽ:к ⰾ:л ⰿ:м ⱀ:н ⱁ:о ⱂ:п ⱃ:р ⱄ:с ⱅ:т ⱆ:у ⱇ:ф ⱈ:х ⱉ:о ⱊ:п ⱋ:щ ⱌ:ц
    ⱍ:ч ⱎ:ш ⱏ:ъ ⱐ:ь ⱑ:ѣ ⱒ:х ⱓ:ю ⱔ:ѧ ⱕ:ѧ ⱗ:ѩ ⱘ:ѫ ⱙ:ѭ ⱚ:ѳ ⱛ:ѵ ⱜ:ъ ⱝ:а ⱞ:м
  - >-
    ⷠ:б ⷡ:в ⷢ:г ⷣ:д ⷤ:ж ⷥ:з ⷦ:к ⷧ:л ⷨ:м ⷩ:н ⷪ:о ⷫ:п ⷬ:р ⷭ:с ⷮ:т ⷯ:х ⷰ:ц ⷱ:ч ⷲ:ш ⷳ:щ ⷴ:ѳ ⷵ:ст ⷶ:а ⷷ:е ⷸ:ꙉ ⷹ:у ⷺ:ѣ ⷻ:ю ⷼ:ꙗ
    ⷽ:ѧ ⷾ:ѫ ⷿ:ѭ ꙁ:з ꙃ:ѕ ꙅ:ѕ і:и ꙇ:и ѡ:о ѿ:от ѹ:у ꙋ:у ꙑ:ы є:е ꙗ:я ꙙ:ѧ ς:σ ϕ:φ ϑ:θ ϰ:κ
    ꙴ:е ꙵ:и ꙶ:и ꙷ:у ꙸ:ъ ꙹ:ы ꙺ:ь ꙻ:о ꚞ:ф ꚟ:ѥ ћ:ꙉ ђ:ꙉ ꙓ:ѣ
  - ['[^\n 0-9a-zß-öø-ɏͰ-ͳά-ϵа-ҁҊ-ԯⰰ-ⱟꙀ-ꙮₓ\ue000-\uf8ff]', '']
  # A stray look-alike of another alphabet must not hide a word. A Latin word with a jer stays Latin.
  - {within: '[a-zа-я]?[α-ω]{2}[^\s]*', letters: 'o:ο о:ο a:α а:α v:ν u:υ i:ι k:κ к:κ p:ρ р:ρ x:χ х:χ'}
  - {within: '[a-zο]*[а-щыэ-ҁꙀ-ꙮ][^\s]*', letters: 'a:а c:с e:е i:и k:к m:м o:о ο:о p:р x:х y:у'}
  - ['([α-ω])[оo]', '$1ο']
  - ['оу', 'у']
  - [' +', ' ']
  - ['^ | $', '']

# Looser spellings. `key` is applied to the dictionary's words and each list under `queries` to what was typed, both
# after `exact`. `before` comes ahead of `exact`, for letters whose accents matter.
schemes:
  - name: modern keyboard
    language: sla
    key: &modern
      - 'ѣ:е ѥ:е э:е ѧ:я ѩ:я ѫ:у ѭ:ю ѕ:з ѳ:ф ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
      - ['([жчшцт])я', '$1а']
      - ['([жчшц])ю', '$1у']
      - ['и+', 'и']
    queries: [*modern]
  - name: modern keyboard, with strong jers as vowels
    language: sla
    key:
      - ['ь(?=[^\nаеиоуыѣюяѥѧѫѩѭъь ]+[ъь])', 'е']
      - ['ъ(?=[^\nаеиоуыѣюяѥѧѫѩѭъь ]+[ъь])', 'о']
      - 'ѣ:е ѥ:е ѧ:я ѩ:я ѫ:у ѭ:ю ѕ:з ѳ:ф ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
    queries: [*modern]
  - name: Bulgarian keyboard
    language: sla
    key: &bulgarian
      - 'ѣ:е я:е ѥ:е ѧ:е ѩ:е ѫ: ѭ:е ѕ:з ѳ:т ѵ:и ѯ:кс ѱ:пс ꙉ:г ы:и щ:шт ъ: ь:'
    queries: [*bulgarian]
  - name: scholarly Latin letters
    language: sla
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
    language: sla
    key: ['ѧ:ja ѩ:ja ѫ:u ѭ:ju', *cyrillic, *iotated, *glides, *doubled, *affricate]
    queries: *latin
  - name: iota adscript
    language: gre
    key: &adscript [['([ηω])ι', '$1']]
    queries: [*adscript, [['([ηω])ι', '$1'], ['([α-ω]{2}α)ι(?![α-ω])', '$1']], [['^αι(?=δ)', 'α']]]
  - name: Greek in Latin letters
    language: gre
    key:
      - ['γ([γκξχ])', 'n$1']
      - 'α:a β:b γ:g δ:d ε:e ζ:z η:e θ:t ι:i κ:k λ:l μ:m ν:n ξ:ks ο:o π:p ρ:r σ:s τ:t υ:u φ:f χ:x ψ:ps ω:o'
    queries:
      - - 'x:ks'
        - ['[ck]h', 'x']
        - ['ph', 'f']
        - 'h: y:u c:k v:b w:o j:i'
        - ['g([gkx])', 'n$1']
  - name: Beta Code
    language: gre
    key: []
    queries:
      - - 'a:α b:β g:γ d:δ e:ε z:ζ h:η q:θ i:ι k:κ l:λ m:μ n:ν c:ξ o:ο p:π r:ρ s:σ j:σ t:τ u:υ f:φ x:χ y:ψ w:ω 1: 2:'
