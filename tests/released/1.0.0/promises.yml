# What release 1.0.0 offered. Never change this file.
options:
  init: --example --help -h
  extract: --force --help --keep-going --output --sermon --settings --suggest-from -h -o
  check: --annotate --format --help --settings --strict -h
  docx: --help --keep-going --output --settings -h -o
  build: --help --keep-going --output --settings --url -h -o
  serve: --help --keep-going --port --settings -h
  export: --format --help --keep-going --output --settings -h -o
settings: version title credits url language tables witnesses.slavonic witnesses.greek default_variants.slavonic
  default_variants.greek passages alphabets.slavonic alphabets.greek private_use columns.address columns.line columns.slavonic_variants
  columns.slavonic columns.greek columns.greek_variants ignore print.page_size print.slavonic_font print.greek_font
  print.letterforms print.template table_font
codes:
  stopping: missing-file unreadable-file wrong-format password over-limit unsafe-file empty-table no-tables layout
    settings output transcription bad-address date-address no-address no-stored-value error-value not-text bad-sigla
    lemma-sigla unclear-lemma sublemma-without-lemma nothing-above unknown-siglum private-use-lemma
  error: missing-file unreadable-file wrong-format password over-limit unsafe-file empty-table no-tables layout
    settings output transcription bad-address date-address no-address no-stored-value error-value not-text bad-sigla
    lemma-sigla unclear-lemma sublemma-without-lemma nothing-above unknown-siglum private-use-lemma private-use
    same-workbook
  warning: mixed-script similar-lemmas rare-lemma no-lemma no-counterpart no-word lemma-for-omission one-row-phrase
    phrase-spans-sermons backwards odd-address number-address repeated-rows overlap siglum-twice formula-as-text
    control-character unconfirmed other-sheet skipped-file unplaced-text site-page
  note: sheet heading-rows
json: alignments alignments.address alignments.alternatives alignments.greek alignments.quotation alignments.slavonic
  credits entries entries.greek entries.greek.count entries.greek.count.main entries.greek.count.variant entries.greek.id
  entries.greek.lemma entries.greek.senses entries.greek.senses.count entries.greek.senses.count.main entries.greek.senses.count.variant
  entries.greek.senses.equivalents entries.greek.senses.equivalents.alignments entries.greek.senses.equivalents.count
  entries.greek.senses.equivalents.count.main entries.greek.senses.equivalents.count.variant entries.greek.senses.equivalents.lemmas
  entries.greek.senses.equivalents.relation entries.greek.senses.equivalents.sublemmas entries.greek.senses.sublemmas
  entries.greek.url entries.slavonic entries.slavonic.count entries.slavonic.count.main entries.slavonic.count.variant
  entries.slavonic.id entries.slavonic.lemma entries.slavonic.senses entries.slavonic.senses.count entries.slavonic.senses.count.main
  entries.slavonic.senses.count.variant entries.slavonic.senses.equivalents entries.slavonic.senses.equivalents.alignments
  entries.slavonic.senses.equivalents.count entries.slavonic.senses.equivalents.count.main entries.slavonic.senses.equivalents.count.variant
  entries.slavonic.senses.equivalents.lemmas entries.slavonic.senses.equivalents.relation entries.slavonic.senses.equivalents.sublemmas
  entries.slavonic.senses.sublemmas entries.slavonic.url format title url usages usages.language usages.lemmas usages.relation
  usages.repetitions usages.sigla usages.spellings usages.spellings.sigla usages.spellings.words usages.sublemmas
  usages.variant version witnesses witnesses.greek witnesses.greek.description witnesses.greek.siglum witnesses.slavonic
  witnesses.slavonic.description witnesses.slavonic.siglum
check: problems problems.also problems.also.cell problems.also.file problems.cause problems.cell problems.code problems.file
  problems.level problems.message problems.remedy problems.stops summary summary.errors summary.rows summary.rows.empty
  summary.rows.heading summary.rows.indexed summary.rows.no_address summary.rows.no_counterpart summary.rows.no_lemma
  summary.rows.total summary.unconfirmed summary.warnings summary.workbooks version
csv: workbook,row,address,quotation,relation,slavonic_words,slavonic_lemmas,slavonic_sublemmas,slavonic_sigla,slavonic_variant,slavonic_repetition,greek_words,greek_lemmas,greek_sublemmas,greek_sigla,greek_variant,greek_repetition
api:
  Attestation: address words sigla counterpart counterpart_sigla quotation workbook row
  Dictionary: title problems entries lookup
  Entry: lemma language id url count variant_count equivalents text
  Equivalent: name lemmas relation under count variant_count attestations
  Problem: file cell level code message
  UchevalError: ''
  __version__: ''
  load: ''
downloads: alignments.csv atergo-gre.docx atergo-sla.docx dictionary.json dictionary.xml index-gre.docx index-sla.docx
  index.html list-gre.docx list-sla.docx
