# Coptic. docs/languages.md explains each key, and how steps are written.
name: {en: Coptic, bg: коптски}
key: cop
tag: cop
alphabet: ⲁ ⲃ ⲅ ⲇ ⲉ ⲋ ⲍ ⲏ ⲑ ⲓ ⲕ ⲗ ⲙ ⲛ ⲝ ⲟ ⲡ ⲣ ⲥ ⲧ ⲩ ⲫ ⲭ ⲯ ⲱ ϣ ϥ ϧ(ⳉ) ϩ ϫ ϭ ϯ
emblem: ϣ

schemes:
  - name: Latin letters
    key:
      - >-
        ⲁ:a ⲃ:b ⲅ:g ⲇ:d ⲉ:e ⲍ:z ⲏ:e ⲑ:th ⲓ:i ⲕ:k ⲗ:l ⲙ:m ⲛ:n ⲝ:ks ⲟ:o ⲡ:p ⲣ:r ⲥ:s ⲧ:t ⲩ:u ⲫ:ph ⲭ:kh ⲯ:ps ⲱ:o ϣ:s ϥ:f
        ϧ:h ϩ:h ϫ:j ϭ:c ϯ:ti
      - &sh ['sh', 's']
    queries: [[['ch', 'kh'], *sh, 'x:ks y:u w:o']]
search_help:
  - en: [noute, Coptic in Latin letters.]
    bg: [noute, Коптска дума на латиница.]

# URLs are made by these steps, and are cited. They must never change.
transliteration:
  - >-
    ⲁ:a ⲃ:b ⲅ:g ⲇ:d ⲉ:e ⲍ:z ⲏ:e ⲑ:th ⲓ:i ⲕ:k ⲗ:l ⲙ:m ⲛ:n ⲝ:ks ⲟ:o ⲡ:p ⲣ:r ⲥ:s ⲧ:t ⲩ:u ⲫ:ph ⲭ:kh ⲯ:ps ⲱ:o ϣ:sh ϥ:f
    ϧ:x ⳉ:x ϩ:h ϫ:j ϭ:c ϯ:ti

spelling:
  usual: [['ⲉⲓ', 'ⲓ'], 'ϯ:ⲧⲓ']

# The lists below are model-written, and no philologist has checked them.
article: ⲡ
forms:
  ⲡ: ⲧ
renderings:
  greek:
    ⲁⲩⲱ: καί
    ⲇⲉ: δέ
    ⲅⲁⲣ: γάρ
    ⲁⲗⲗⲁ: ἀλλά
    ϫⲉ: ὅτι ἵνα
    ⲁⲛ: οὐ
    ϩⲛ: ἐν
    ⲉ: εἰς πρός
    ⲙⲛ: μετά καί
    ⲡ: ὁ
    ⲛⲧⲟϥ: αὐτός
    ⲁⲛⲟⲕ: ἐγώ
    ⲛⲧⲟⲕ: σύ
    ϫⲱ: λέγω
    ⲡⲉϫⲉ: λέγω
    ⲛⲓⲙ: πᾶς τίς
    ⲛⲟⲩⲧⲉ: θεός
    ϫⲟⲉⲓⲥ: κύριος
