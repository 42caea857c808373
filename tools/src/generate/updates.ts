// What MARC::Schema 0.14 lacks: MARC 21's updates since 2021, embedded holdings, and obsolete fields.
// Model-labelled from knowledge of the format and checked against real records, not against the Library's own pages.

/** Tag, name, each indicator's values, and subfield codes. A `+` follows a code that repeats. All these fields repeat. */
export const NEW_FIELDS: [string, string, string, string, string][] = [
  ['023', 'Cluster ISSN', '01', ' ', 'ay+z+01+268+'],
  ['334', 'Mode of Issuance', ' ', ' ', 'ab0+1+268+'],
  ['353', 'Supplementary Content Characteristics', ' ', ' ', 'ab0+1+2368+'],
  ['361', 'Structured Ownership and Custodial History', ' 01', ' ', 'af+klo+su+x+yz+0+1+3567+8+'],
  ['387', 'Representative Expression Characteristics', ' ', ' ', 'a+b+c+d+e+f+g+h+i+j+k+l+m+0+1+2367+8+'],
  ['788', 'Parallel Description in Another Language of Cataloging', '01', ' 8', 'abdei+l+n+stw+x4+568+'],
  ['857', 'Electronic Archive Location and Access', ' 147', ' 012348', 'bcde+fg+h+l+m+n+q+r+s+t+u+x+y+z+235678+'],
]

/** Tags and the subfields that they have gained, or that have become repeatable. */
export const NEW_SUBFIELDS: [string, string][] = [
  ['022', '01+'],
  ['024 034 043 050 052 055 060 070 080 082 083 084 085 086', '0+1+'],
  ['041', '37+'],
  ['046', 'x+z+3'],
  [
    '082 083 100 110 111 130 210 240 245 246 247 250 255 256 264 300 335 336 340 344 348 370 377 380 381 382 383 384 385 386 388 490',
    '7+',
  ],
  [
    '500 501 502 505 508 515 518 520 546 550 555 583 600 610 611 630 647 648 650 651 653 655 700 710 711 720 751 753 830',
    '7+',
  ],
  ['210 310 321 338 337 336 341 344 345 346 347 348 384 504 506 510 518 540 567 586 653 658 720', '0+1+'],
  ['340', 'l+p+q+'],
  ['344', 'i+j+'],
  ['345', 'c+d+'],
  ['348', 'c+d+'],
  ['490', 'y+z+'],
  ['506', 'g+q+'],
  ['532', '3'],
  ['533 800 810 811 830', 'y+'],
  ['540', 'f+g+q2'],
  ['647 648', 'e+4+'],
  ['653 720', '5'],
  ['760 762 765 767 770 772 773 774 775 776 777 780 785 786 787', 'l+'],
  ['773 774 787', '5'],
  ['856', 'e+g+h+l+n+q+r+t+7'],
]

/** Tags, which indicator, and the values that it has gained. */
export const NEW_INDICATORS: [string, 1 | 2, string][] = [
  ['856', 2, '34'],
  ['082 083', 1, '7'],
  ['588', 1, '01'],
]

/** The types of continuing resource that 008/21 has gained. */
export const NEW_SERIAL_TYPES = 'aghijrst'

/** Holdings fields that a bibliographic record may embed, and CONSER's 012. Their content is not checked. */
export const GUEST_FIELDS: Record<string, string> = {
  '012': 'CONSER Terminal Display',
  842: 'Textual Physical Form Designator',
  843: 'Reproduction Note',
  844: 'Name of Unit',
  845: 'Terms Governing Use and Reproduction Note',
  853: 'Captions and Pattern - Basic Bibliographic Unit',
  854: 'Captions and Pattern - Supplementary Material',
  855: 'Captions and Pattern - Indexes',
  863: 'Enumeration and Chronology - Basic Bibliographic Unit',
  864: 'Enumeration and Chronology - Supplementary Material',
  865: 'Enumeration and Chronology - Indexes',
  867: 'Textual Holdings - Supplementary Material',
  868: 'Textual Holdings - Indexes',
  876: 'Item Information - Basic Bibliographic Unit',
  877: 'Item Information - Supplementary Material',
  878: 'Item Information - Indexes',
}

export const OBSOLETE_FIELDS =
  '011 211 212 214 241 261 262 265 301 302 303 304 305 308 315 350 400 410 411 440 503 512 517 523 527 537 543 570 582 652 705 715 755 840 851 870 871 872 873'
