# The wording of the site and of the documents' front matter, in English. bg.yml has the same keys.
# {unit} and {units} stand for what the settings call a sermon, and {translation} and {source} for the two languages.
# An entry whose key has {key} is repeated for each language, which it calls {language}, and its partner {other}.
unit: [sermon, sermons]
plural_ending: s
known_units: {homily: homilies}
imprint: {edition: "Edition: {}", licence: "Licence: {}", doi: "https://doi.org/{}"}
languages: {"{key}": "{Language}"}
directions: {"{key}": "{Language}–{other}"}
documents:
  list-{key}.docx: "{Language}–{other} word list"
  index-{key}.docx: "{Language}–{other} index"
  atergo-{key}.docx: "{Language} index a tergo"
  book.pdf: The whole dictionary as one book
  dictionary.xml: The dictionary in TEI Lex-0
  dictionary.json: The dictionary in JSON
  alignments.csv: All alignments, for a spreadsheet
sigla_and_signs: Sigla and signs
witnesses_of: {translation: "{Translation} witnesses", source: "{Source} witnesses"}
signs_heading: Signs
other_headwords: Other
passim_legend: >-
  And elsewhere. Where an equivalent has more addresses than {}, only the first few and those with a variant are
  printed. Its count includes them all
signs:
  "|": A sublemma, with one bar for each level
  "→": Leads from a sublemma to its lemma
  "&": Joins the lemmas of a phrase
  "»": The other readings at this place follow
  "[ ]": "{Translation} variant readings"
  "{ }": "{Source} variant readings"
  var: Counted in the variants, not in the main text
  2, 3: The second or third time that the {translation} lemma stands in the line
  β, γ: The second or third time that the {source} lemma stands in the line
  quotation: An address in bold italics is in a Biblical quotation
  "≈": An approximate equivalent
  "≠": An equivalent with a different meaning
  "#": An equivalent in this context only
  "*": Before an equivalent, the editors single it out
  address*: After an address, the editors single out a word of that line
  add: After an address, a passage that only the witnesses named in it have
  om.: Absent here
  Ø: The passage has no {source} source
  Ø G: The witness lacks the passage
  "-…": A shortened reading. The table gives only a part of the word
  ₓ: Nothing corresponds, as to the {source} article
  gramm.: The word has only a grammatical function
  err. pro: "A scribe’s error: the first word stands for the second"
  Nom.: Nominative
  Gen.: Genitive
  Dat.: Dative
  Acc.: Accusative
  Abl.: Ablative
  Instr.: Instrumental
  Loc.: Locative
  Voc.: Vocative
  Inf.: Infinitive
  abs.: Absolute
  act.: Active voice
  med.: Middle voice
  pass.: Passive voice
  refl.: Reflexive
  cond.: Conditional mood
  sg.: Singular
  du.: Dual
  pl.: Plural
  adj.: Adjective
  adv.: Adverb
  art.: Article
  conj.: Conjunction
  interj.: Interjection
  num.: Numeral
  praep.: Preposition
  prep.: Preposition
  pron.: Pronoun
nothing_corresponds: Nothing corresponds  # where the source has no article
tagline: "{Translation:a}–{source} and {source}–{translation} dictionary"
introduction: >-
  This dictionary gives every word of {translation:a} translation with its {source} equivalent,
  and every {source} word with its {translation} one.
introduction_hint: This is the text of the home page. Other .md files in this folder become pages in the menu.
skip: Skip to the content
menu: Main menu
to_dark: Switch to dark
to_light: Switch to light
sign: Sign
meaning: Meaning
search: Search
search_label: Search in {translation} or {source}
search_needs_script: Search needs JavaScript. Without it, browse by letter.
search_help: How to search
search_examples:  # ucheval/site/examples.py finds the words for the blanks
  - ["{lemma}", "A lemma, or any form as the manuscripts spell it. Case, accents and other marks do not matter."]
  - ["{source_lemma}", "The same in {source}."]
  - ["*{ending}", "* stands for any letters, ? for one."]
search_address: An address leads to its line in the text.
keyboard: Old letters
script:
  form_of: form of
  phrase: phrase under
  address: line of the text
  nearest: No exact match. The nearest words are
  none: Nothing was found.
  found: "Results: {n}"
  all: "All results: {n}"
  more: Show more
  failed: The search index could not be loaded. Try again.
  copied: Copied
  in_corpus: Find these words together in the text
  loading: Loading the text…
  as_lemma: the lemma
  as_form: the form
  loosely: by a looser spelling,
  not_found: is neither a lemma nor a form
  too_many: "The query is too long. These words were not sought:"
  in_a_row: "{Translation} words are found in a row, across lines."
  near: The table has the {source} in the order of the {translation}, so {source} words are found near each other, in any order.
  by_equivalent: By equivalent
  by_sermon: By {unit}
  download: Download as CSV
  order: Order
  by_text: of the text
  by_before: by the word before
  by_after: by the word after
  every: All places
  shown: "Places: {n}"
  formerly: formerly, now
  unindexed: in no entry
  also_unindexed: "The same spelling also stands without a lemma:"
  as_sublemma: the sublemma
  in_language: {"{key}": "This is the {language} one."}
  to_language: {"{key}": "Seek the {language} one"}
  counts_pairs: A result is one {translation} reading with one {source} one. A place counts again for each counterpart in a variant.
  counts_places: A result is one place in the text.
  source_order: The {source} stands in the order of the {translation}, and lacks the words that have no row in the table.
  only_cited: "{witness} is only cited, so it has text only where the table names it."
  unlemmatised: "A search by lemma skips the variants of {witness} that have no lemma: {n}."
  no_text: "{witness} has no text here"
  parts:  # of a question, as they are named beside the count
    q: Words
    lemma: Lemma
    equivalent: Equivalent
    language: Language
    main_witness: Only where the main text is that of
    remove: Take away
only: "Only {which}"
ask: "Question the text: {n}, one for each pair of readings"
places: Places
places_note: The figures count places in the text, as the concordance lists them.
equivalents_note: Places with each. Where the witnesses differ, a place has several, so the sum can be larger.
forms_note: Places with each spelling.
entry_note: The figures count places too, and the references give each pair of readings at them.
gap: The tables leave out lines here
words_left_out: The manuscript has other words here, or has them in another order
whole_text: Download its whole text, so far as the tables record it
only_cited: It was not collated throughout, and is only cited. Where the tables are silent, nothing is known of its text.
its_readings: Download its readings
no_departures_of: "No reading of their own is recorded for:"
technique:
  kind: Correspondence
  kinds_heading: Kinds of correspondence
  kinds_note: From the {source} to the {translation}, in the main text. A phrase counts once. Rows that are not yet aligned do not count.
  kinds:
    "1:1": ["1:1", One word by one]
    "1:n": ["1:n", One word by several]
    "n:1": ["n:1", "Several words, such as a noun with its article, by one"]
    "n:m": ["n:m", Several words by several]
    added: [Added, Words that answer to nothing in their source]
    omitted: [Omitted, Words that are not translated]
    no-source: [No source, Words in passages that have no source]
  shares: Shares
  renderings: Different ones
  varied: {"{key}": "{Language} lemmas with the most equivalents"}
  constant: {"{key}": "{Language} lemmas with one equivalent"}
  own: {"{key}": "{Language} words that stand only where there is no source"}
  once: {"{key}": "{Language} words that occur once"}
  notes:
    varied: In the main text. Marks such as om. are no equivalents.
    constant: They stand at least {n} times in the main text, always with the same.
    own: These are the author’s own.
    once: They are in no variant either.
  all: "All: {n}"
  sizes: Sizes
part_of_speech: Part of speech
parts_of_speech: By part of speech
see_also: See also
formerly: Formerly
moved: This lemma is now spelled
preface: Preface
contents: Contents
text: Text
corpus: Corpus
corpus_title: Search in the text
corpus_form:
  filters: Narrow the search
  words: Word or words
  how: which
  answers: correspond to
  answers_not: do not correspond to
  other: In the other language
  anything: anything
  any: any
  reads: In the whole text of
  witness: Only the departures of
  agreeing: Agreeing with
  quotation: Quotation
  inside: within
  outside: outside
  relation: Relation mark
  unmarked: none
corpus_examples:
  - ["{run}", "Words in a row. Each is a lemma or a form, and may have * or ?."]
  - ["{source_lemma} = {lemma}", "One rendering."]
  - ["{source_lemma} != {lemma}", "All the others."]
  - ["{omitted} = om.", "Where a word has no counterpart."]
  - ["{lemma}|{second_lemma}", "Either of several."]
  - ["{sublemma}", "A sublemma."]
  - ["-{ending}", "An ending, or with {beginning}- a beginning."]
  - ['"{form}"', "Just this form, and not all of its lemma."]
by_line: Line by line
as_witness: Read as
agreements: Agreements
agreements_note: The places at which two witnesses have the same word or lemma against the main text.
related: With the same equivalents
elsewhere: In other dictionaries
parallel_text: Parallel text
text_intro: The {translation} text stands over its {source} source, word by word. Each word leads to its lemma.
text_legend: Brackets join a phrase. Variants stand below, with their sigla. Biblical quotations are shaded.
witnesses: Witnesses
witness: Witness
main_witness: This is the main witness. The entries cite it without a siglum.
one_text: The tables record no other witness.
stands_in: It supplies the main text at
departures: Readings where it departs from the main text
no_departures: The tables record no reading of its own.
reading: Reading
readings: Departures
main_text: Main text
lemma: Lemma
statistics: Statistics
guide: Guide
guide_title: Guide to the notation
downloads: Downloads
downloads_pdf: Printed indices (PDF)
downloads_print: For print (Word)
downloads_data: Data
size_units: [kB, MB]
alphabetical: Alphabetical
a_tergo: A tergo
frequency: By frequency
letters: Letters
entry: Entry
full_entry: The entry in full
more_references: "{n} more"
in_phrases_with: In phrases with
form: Form
equivalents: Equivalents
all_equivalents: "{n} more in the entry"
spread: Spread across the {units}
spread_text: Places by {unit}
forms: Attested forms
concordance: Concordance
address: Address
line: Manuscript line
variants: Variants
counterpart: Counterpart
neighbours: Neighbours
cite: Cite this entry
copy: Copy
in_main_text: in the main text
in_variants: in variants
pages: Pages
page: page
previous: Previous
next: Next
sermon: "{Unit}"
total: Total
rows: Rows
words_of: {"{key}": "{Language} words"}
rows_with_variants: Rows with variants
phrases: Phrases
quoted: Rows in quotations
statistics_note: >-
  Words are those of the main text, without marks and labels. Lemmas are the distinct headwords, those of variants included.
not_found: Page not found
not_found_text: There is no page at this address. The word may have been respelled. Try the search.
made_with: Made with ucheval, by the method of Martin Ruskov and Lora Taseva.
font_credit: Set in Noto Serif.
guide_text:
  entry: >-
    An entry begins with its headword and a count: how often it stands in the main text, plus how often in variants.
    Sublemmas follow, each with its equivalents in the other language and their addresses.
  example: An entry from this dictionary
  addresses_heading: Addresses
  addresses: >-
    An address names a place in the text. The end of a span omits what it shares with the start.
    Raised sigla after an address name the witnesses of a variant, {translation} before {source}.
  references_heading: Other readings
  references: >-
    After » come the other readings at that place, those in the headword’s language first. The main text’s reading has
    its siglum on the line. Variants stand in brackets, with raised sigla.
address_guide:  # ucheval/export/address_guide.py takes the sentences that fit the edition, and finds their examples
  column: An address such as {address} gives the {unit}, folio, column and line.
  side: An address such as {address} gives the {unit}, folio, side and line.
  with_unit: An address such as {address} gives the {unit} and, after the stroke, the place in it.
  other: An address such as {address} gives the place in the text.
  stand_in: In {address}, {sigla} after the stroke says which witness is followed where the main manuscript has a gap.
  span: The end of a span, as in {address}, omits what it shares with the start.
  raised_sigla: Raised sigla after an address name the witnesses of a variant, {translation} before {source}.
siglum: Siglum
most_frequent: The most frequent
lemmas_of: {"{key}": "{Language} lemmas"}
words_of_text: words of text
