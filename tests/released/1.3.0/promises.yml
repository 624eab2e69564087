# What release 1.3.0 added. Never change this file.
options:
  extract: --source
  align: --source
  lexicons: --fetch --help --messages --settings -h
  unlock: --help --messages -h
settings: languages.translation languages.source labels collated.translation collated.source witnesses.translation witnesses.source
  default_variants.translation default_variants.source
codes:
  stopping: lexicon
  error: lexicon
  warning: unfinished-change undeclared-siglum shortened-reading
  note: suggested-from
check: summary.accepted summary.rows.struck_out
api:
  Entry: columns
downloads: statistics-constant-gre.csv statistics-constant-sla.csv statistics-kinds.csv statistics-once-gre.csv statistics-once-sla.csv
  statistics-own-sla.csv statistics-sizes.csv statistics-varied-gre.csv statistics-varied-sla.csv
