# What release 1.2.0 added. Never change this file.
options:
  align: --write
  pdf: --book
  export: --witness
  lemmas: --help --keep-going --messages --settings -h
  rename: --help --messages --settings --write -h
  undo: --help --messages --settings -h
settings: licence edition doi unit print.meanings
codes:
  warning: unfilled-phrase lemma-list
  note: default-witnesses restored
json: doi edition entries.greek.formerly entries.greek.meaning entries.greek.note entries.greek.part_of_speech entries.greek.see_also
  entries.slavonic.formerly entries.slavonic.meaning entries.slavonic.note entries.slavonic.part_of_speech entries.slavonic.see_also
  entries.slavonic.see_also.language entries.slavonic.see_also.lemma licence
api:
  Entry: part_of_speech meaning note see_also formerly
  Dictionary: licence edition doi
downloads: book.pdf reading-gre-c.txt reading-gre-cs.txt reading-sla-g.txt reading-sla-h.txt reading-sla-s.txt reading-sla-w.txt
