<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 i 4500</leader>
    <controlfield tag="001">ex1</controlfield>
    <controlfield tag="008">240101s2024    mau           000 0 eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780000000002</subfield>
      <subfield code="q">paperback</subfield>
    </datafield>
    <datafield tag="043" ind1=" " ind2=" ">
      <subfield code="a">n-us-ma</subfield>
    </datafield>
    <datafield tag="050" ind1=" " ind2="4">
      <subfield code="a">QH541.5.S35</subfield>
      <subfield code="b">R85 2024</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Ruiz, Ana,</subfield>
      <subfield code="e">author.</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Tide pools :</subfield>
      <subfield code="b">a field guide /</subfield>
      <subfield code="c">Ana Ruiz.</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Boston :</subfield>
      <subfield code="b">Harbour Press,</subfield>
      <subfield code="c">2024.</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">120 pages ;</subfield>
      <subfield code="c">21 cm</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2="0">
      <subfield code="a">Tide pools</subfield>
      <subfield code="z">Massachusetts</subfield>
      <subfield code="z">Cape Cod.</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2="0">
      <subfield code="a">Water quality.</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 a 4500</leader>
    <controlfield tag="001">ex2</controlfield>
    <controlfield tag="008">990312s1998    fr            000 0 fre d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">2000000002</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Lefèvre, Zoé.</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Les écluses de la Loire /</subfield>
      <subfield code="c">Zoé Lefèvre.</subfield>
    </datafield>
    <datafield tag="260" ind1=" " ind2=" ">
      <subfield code="a">Orléans :</subfield>
      <subfield code="b">Éditions du Quai,</subfield>
      <subfield code="c">1998.</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">88 p. ;</subfield>
      <subfield code="c">24 cm.</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Prix : $12 &amp; port.</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2="0">
      <subfield code="a">Locks (Hydraulic engineering)</subfield>
      <subfield code="z">France</subfield>
      <subfield code="x">History</subfield>
      <subfield code="y">19th century.</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 i 4500</leader>
    <controlfield tag="001">ex3</controlfield>
    <controlfield tag="008">150607s2015    ua            000 0 ara d</controlfield>
    <datafield tag="245" ind1="0" ind2="0">
      <subfield code="6">880-01</subfield>
      <subfield code="a">Anhār wa-jusūr.</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">al-Qāhirah :</subfield>
      <subfield code="b">Dār al-Nahr,</subfield>
      <subfield code="c">2015.</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">210 pages ;</subfield>
      <subfield code="c">24 cm</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2="0">
      <subfield code="a">Rivers</subfield>
      <subfield code="z">Egypt.</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="6">880-02</subfield>
      <subfield code="a">Wang, Mei,</subfield>
      <subfield code="e">illustrator.</subfield>
    </datafield>
    <datafield tag="880" ind1="0" ind2="0">
      <subfield code="6">245-01/(3/r</subfield>
      <subfield code="a">أنهار وجسور.</subfield>
    </datafield>
    <datafield tag="880" ind1="1" ind2=" ">
      <subfield code="6">700-02/$1</subfield>
      <subfield code="a">王梅,</subfield>
      <subfield code="e">illustrator.</subfield>
    </datafield>
  </record>
</collection>
