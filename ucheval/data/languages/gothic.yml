# Gothic, in the Latin letters of its editions. docs/languages.md explains each key, and how steps are written.
name: {en: Gothic, bg: готски}
key: got
tag: got
alphabet: a b d e f g h ƕ i j k l m n o p q r s t þ u w x z
scripts: [Latin, Gothic]
emblem: þ
unattested: "*"  # skulan*

# Wulfila's own letters are sorted and found as the Latin ones.
shapes: &shapes 𐌰:a 𐌱:b 𐌲:g 𐌳:d 𐌴:e 𐌵:q 𐌶:z 𐌷:h 𐌸:þ 𐌹:i 𐌺:k 𐌻:l 𐌼:m 𐌽:n 𐌾:j 𐌿:u 𐍀:p 𐍂:r 𐍃:s 𐍄:t 𐍅:w 𐍆:f 𐍇:x 𐍈:ƕ 𐍉:o

schemes:
  - name: plain keyboard
    key: &plain ['þ:th ƕ:hw v:w']
    queries: [*plain]
search_help:
  - en: [qithan, "Gothic on a plain keyboard: th for þ, and hw or hv for ƕ."]
    bg: [qithan, "Готска дума с обикновена клавиатура: th вместо þ и hw или hv вместо ƕ."]

# URLs are made by these steps, and are cited. They must never change.
transliteration: [*shapes, 'þ:th ƕ:hw']

spelling:
  # Most lemmas end so, and many other forms do not.
  usual_lemma: '(an|on|[^aeiou]s|us)$'
  # At the end of a word, b, d and z are voiceless.
  loose: ['f:b þ:d z:s', ['ei', 'e']]

# The lists below are model-written, and no philologist has checked them.
article: sa
distinct_lemmas: [þe þei, ni ne, ak akei]
forms:
  sa: so þata þis þizos þamma þizai þana þo þai þos þize þizo þaim þans
  is: si ita izos imma izai ina ija eis ijos ize izo ins
  wisan: ist sijum sijuþ sind was wast wesun sijai wesi
  ik: meina mis mik
  þu: þeina þus þuk
renderings:
  greek:
    jah: καί
    iþ: δέ
    þan: δέ
    auk: γάρ
    ni: οὐ μή
    ak: ἀλλά
    unte: ὅτι
    þatei: ὅτι
    ei: ἵνα
    jabai: εἰ ἐάν
    in: ἐν εἰς
    du: πρός
    af: ἀπό
    us: ἐκ
    miþ: μετά
    sa: ὁ οὗτος
    is: αὐτός
    saei: ὅς
    ik: ἐγώ
    þu: σύ
    wisan: εἰμί
    qiþan: λέγω
    alls: πᾶς
    guþ: θεός
    frauja: κύριος
