# Every key is optional. What is left out is as in the Uchitel'noe evangelie.
version: 1
title: My edition
tables: [tables]
# languages: {translation: slavonic, source: greek}
language: en          # of the site and the title pages: en or bg
# messages: bg        # findings and the desk in Bulgarian

# credits:            # the first line is also used in "Cite this entry"
#   - Compiled by ...
# url: https://example.org/dictionary/    # the GitHub Pages workflow supplies this by itself
# edition: 2nd, 2027
# licence: CC BY 4.0
# doi: 10.5281/zenodo.123
# unit: chapter, chapters     # if the parts of the text are not sermons

# witnesses:          # in citation order, the main one first
#   translation:
#     S: Moscow, State Historical Museum, Sin. 262
#     W: Vienna, Austrian National Library, Cod. Slav. 12
#   source:
#     C: Cramer's edition of the catenae
#     Cs: The supplement to Cramer's edition
# default_variants: {translation: W, source: Cs}

# private_use: {E201: ѥ}      # what the font's own letters stand for
# ignore: [rare-lemma]        # warnings that `ucheval check` should not give
# accept:                     # single findings that are right as they stand
#   - similar-lemmas: ["соломонъ", "соломонь"]

print:
  pdf: true           # `build` offers the indices and the book as PDF too
  # meanings: true    # the printed indices give the meanings from lemmas.xlsx
  # passim: 50        # the printed indices shorten an equivalent that has more addresses than this
  # page_size: B5
