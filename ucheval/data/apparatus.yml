# The words with which an apparatus is written. An edition adds its own under `apparatus` in ucheval.yml.
# Capitals and full stops do not count. docs/apparatus.md has an example of each kind.
words:
  omitted: [om, omm, omit, omis, omisit, omiserunt, omittit, omittunt, omits, omitted, deest, desunt, abest, missing, lacks,
    липсва думата, думата липсва, няма думата, липсват думите,
    липсва, липсват, липс, няма, пропуска, пропускат, пропуснато, пропусната, пропуснати, пропуск, проп, изпуска, изпускат,
    изпуснато, е пропуснато, са пропуснати, е изпуснато, изп, ом, нет, опущено, пропущено, оп, отсутствует, отсутствуют, отс]
  added: [+, add, addit, addidit, addunt, addiderunt, adds, added, доб, добав, добавя, добавят, добавено, добавена, добавени,
    е добавено, са добавени, е прибавено, добавка, прибавя, прибавят, прибавено, приб, добавлено, добавляет, добавляют, вставлено, вмъква, вмъкнато, следва,
    след това, след него, след нея, далее]
  added_before: [pr, prae, praem, prem, praemittit, praemittunt, praemisit, praep, praeposuit, отпред, преди това, пред него,
    пред нея, преди него, преди нея, перед этим]
  before: [ante, before, пред, преди, перед]
  after: [post, after, след, после]
  instead: [pro, instead of, вместо, вм, наместо]
  transposed: [~, ∼, tr, trsp, transp, transpos, transposuit, transponit, transposed, inv, invertit, inverso ordine, ord inv,
    разм, разместени, разместване, инверсия, обратен словоред, в обратен ред, обратен ред, в обратном порядке]
  # A * stands for any letters. A note that has one of these is a remark, unless the text has that very word.
  remarks: [срв*, вж, виж, ср, см, сравни*, така, тук, там, също, само, както, като, това, този, тази, тези, има, без, със, във,
    към, още, пак, горе*, долу, вече, или, може*, дума*, думи*, буква*, букви*, текст*, ред, реда, редът, лист, листа, листът,
    полето, полях, поле, ръка*, ръко*, рука, рукой, рукопис*, препис*, писач*, писец, писц*, почерк*, мастил*, чернил*,
    киновар*, червен*, заглав*, начало*, край*, изтр*, изстърг*, изтърк*, зачерк*, задраск*, зачертан*, заличен*, стерт*,
    стёрт*, выскоб*, смыт*, поправ*, исправлен*, испр, корек*, кориг*, нечет*, неясн*, неразб*, ясно, чете, четат, четене*,
    читае*, чтение, пише, написан*, изписан*, дописан*, приписан*, приписк*, вписан*, надписан*, надред*, повред*, повреж*,
    повтор*, повтар*, дваж*, два, двете, пъти, греш*, погреш*, сгреш*, ошиб*, описк*, вероятн*, навярно, очевидн*, видимо,
    възможно, возможно, различ*, иначе, друго, друга, еднакв*, същ*, съща*, тоже, также, так, здесь, это, лакун*, празн*,
    петно, пятно, дупка, скъсан*, откъсн*, отрязан*, утрач*, загуб*, изгуб*, запазен*, глос*, цитат*, превод*, перевод*,
    гръцк*, греч*, форма*, вариант*, съкрат*, съкращ*, сокращ*, титл*, лигатур*, продълж*, започва*, свършва*, завършва*,
    прекъс*, спира*, съвпад*, совпад*, провери*, проверк*, над, под, нов, ново, слято, разделно, отделно, словоред*, няколко,
    cf, vide, vid, ut, fort, forte, fortasse, corr, correx*, correct*, corrupt*, ras, rasura, eras*, del, delevit, delet*, exp,
    expunx*, marg, margin*, mg, sup, supra, suprascr*, infra, lin, linea*, lac, lacuna*, lacunam, manu, manus, ac, pc, sl, bis,
    iter, iteravit, rep, repet*, legi, legit, legitur, illeg*, evan*, incipit, inc, desinit, des, explicit, deficit, def, hic,
    hucusque, cett, cet, ceteri, codd, cod, ed, edd, ms, mss, coni, coniec*, scripsi*, suppl*, secl*, recte, male, perperam,
    idem, item, ita, etc, fol, gloss*, the, is, are, was, has, have, of, and, with, this, that, here, see, also, only, not, so,
    same, reads, reading*, word, words, text, line, page, leaf, hand, scrib*, damage*, unclear, unreadable, blank, torn, lost,
    twice, later, above, below, probably, perhaps, error, wrong, differ*, agree*, ends, begins, breaks, writ*, smudge*, faded,
    dubi*, incert*, obscur*, mutil*, vacat, spatium, titul*, rubr*, aliter, similiter, add*, omi*, uncertain, doubtful, gap, hole,
    дотук, оттук, нататък, отново, отгоре, горна*, сверху, выше, ниже, снова, позже, везде, навсякъде, добре, зле, личи, стои,
    е, са, го, ги, ако, че, беше, бъде, нищо, нещо, всичк*, всяк*, кой, коя, кое, които, който, където, защото, затова, обаче]

# These stand between other things, and mean nothing by themselves.
in: [в, във, у, in]  # липсва в G
and: [и, et, and]  # W и G
but: [а]  # W имь, а H томоу
from: [от, ab, a, from]  # от вьсѣ до бꙑшѧ
until: [до, usque, ad, to]
thus: [така, так, sic, ita, so]  # така в S

# Remarks in Bulgarian and Russian are in the same alphabet as Slavonic readings. These are regular expressions.
# A word could be modern if it has only modern letters, and no jer where only the old language has one.
could_be_modern: '(?!.*ъ$)(?!.*[^л]ь[^оеяю])(?!.*[^лнтс]ь$)(?!.*оу)[а-яё]+(-[а-яё]+)?'
# These letters are the editor's own, unless the text has them too.
modern_letters: я
# Such a word is taken to be modern if it has one of these traits, and is not like a word of the text.
looks_modern: '[йэё-]|...[^ьъ]но$|[бвгджзклмнпрстфхцчшщ]$|...(ата|ята|ето|ото|ите|ция|ски|ено|ано|ато|ито|уто|ава|ява|тся|ане|ене|ира|ало|ело|ная|ное|ана|ена|ита)$'
