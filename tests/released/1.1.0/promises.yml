# What release 1.1.0 added. Never change this file.
options:
  init: --messages
  extract: --greek --messages
  align: --force --greek --help --keep-going --messages --output --settings --suggest-from -h -o
  check: --messages
  docx: --messages --only
  pdf: --help --keep-going --messages --output --settings -h -o
  build: --messages
  serve: --messages --open
  export: --messages
settings: messages accept dictionaries.slavonic dictionaries.greek print.font_files print.pdf
codes:
  stopping: coloured-block greek-source
  error: coloured-block greek-source
  warning: struck-out long-phrase misplaced-mark main-siglum missing-letter missing-font
  note: encoding
downloads: atergo-gre.pdf atergo-sla.pdf index-gre.pdf index-sla.pdf
