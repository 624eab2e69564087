# What is left out here (witnesses, alphabets, the order of passages) is as in the Uchitel'noe evangelie.
version: 1
title: An example edition
credits:
  - Made to show ucheval; not for citation
  - Worked cases after M. Ruskov and L. Taseva (2022). John 1:1-18 is model-labelled.
tables: [tables]
language: en
print: {pdf: true}
