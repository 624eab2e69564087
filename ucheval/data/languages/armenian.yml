# Classical Armenian. docs/languages.md explains each key, and how steps are written.
name: {en: Armenian, bg: арменски}
key: xcl
tag: xcl
alphabet: ա բ գ դ ե զ է ը թ ժ ի լ խ ծ կ հ ձ ղ ճ մ յ ն շ ո չ պ ջ ռ ս վ տ ր ց ւ փ ք օ ֆ
emblem: ա

# Ligatures.
shapes: &shapes և:եւ ﬓ:մն ﬔ:մե ﬕ:մի ﬖ:վն ﬗ:մխ

folding:
  # Later manuscripts write օ for աւ.
  letters: ['օ:աւ']

schemes:
  - name: Latin letters
    key:
      - ['ու', 'u']
      - >-
        ա:a բ:b գ:g դ:d ե:e զ:z է:e ը:e թ:t ժ:z ի:i լ:l խ:x ծ:c կ:k հ:h ձ:j ղ:l ճ:c մ:m յ:y ն:n շ:s ո:o չ:c պ:p ջ:j ռ:r
        ս:s վ:v տ:t ր:r ց:c ւ:v փ:p ք:k ֆ:f
    queries:
      - ['w:v ə:e ł:l', ['ov(?=[^aeiou\n]|$)', 'u']]
      - ['w:v ə:e ł:l']
      - [['kh', 'x'], ['gh', 'l'], ['ts|ch', 'c'], ['dz', 'j'], ['([sz])h', '$1'], 'w:v']
search_help:
  - en: [astuac, Armenian in Latin letters.]
    bg: [astuac, Арменска дума на латиница.]

# URLs are made by these steps, and are cited. They must never change.
transliteration:
  - *shapes
  - ['ու', 'u']
  - >-
    ա:a բ:b գ:g դ:d ե:e զ:z է:e ը:e թ:t ժ:zh ի:i լ:l խ:x ծ:c կ:k հ:h ձ:dz ղ:l ճ:ch մ:m յ:y ն:n շ:sh ո:o չ:ch պ:p ջ:j
    ռ:r ս:s վ:v տ:t ր:r ց:c ւ:w փ:p ք:k օ:o ֆ:f

spelling:
  usual: ['է:ե']

# The list is model-written, and no philologist has checked it.
renderings:
  greek:
    եւ: καί δέ
    իսկ: δέ
    զի: ὅτι ἵνα γάρ
    թէ: ὅτι εἰ
    ոչ: οὐ
    մի: μή εἷς
    այլ: ἀλλά
    ի: ἐν εἰς ἐκ
    առ: πρός
    նա: αὐτός
    որ: ὅς
    ես: ἐγώ
    դու: σύ
    մեք: ἡμεῖς
    դուք: ὑμεῖς
    եմ: εἰμί
    ասեմ: λέγω
    ամենայն: πᾶς
    աստուած: θεός
    տէր: κύριος
