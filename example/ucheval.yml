# What is left out here (alphabets, the order of passages) is as in the Uchitel'noe evangelie.
version: 1
title: An example edition
credits:
  - Made to show ucheval; not for citation
  - Worked cases after M. Ruskov and L. Taseva (2022). John 1:1-18 and the meanings are model-labelled.
tables: [tables]
language: en
witnesses:
  slavonic:
    S: Moscow, State Historical Museum, Sin. 262
    W: Vienna, Austrian National Library, Cod. Slav. 12
    G: St Petersburg, National Library of Russia, Gil'f. 32
    H: Athos, Hilandar, 385
  greek:
    C: Cramer's edition of the catenae
    Cs: The supplement to Cramer's edition
print: {pdf: true}
