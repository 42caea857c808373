fields:
  id: { spec: "001", single: true }
  title: { spec: 245ab, trimPunctuation: true, first: true }
  isbn: 020$a
  language: { spec: "008[35-37]", translationMap: languages }
  year: { macro: publicationDate, single: true }
  subject: { macro: lcshFormatted }
