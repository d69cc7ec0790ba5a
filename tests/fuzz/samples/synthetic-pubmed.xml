<?xml version="1.0"?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//NLM//DTD PubMedArticle//EN" "pubmed.dtd">
<PubmedArticleSet>
<PubmedArticle><MedlineCitation><PMID Version="1">1</PMID><Article><Journal><JournalIssue>
<PubDate><MedlineDate>2001 Nov-Dec</MedlineDate></PubDate></JournalIssue></Journal>
<ArticleTitle>Synthetic <i>urns</i></ArticleTitle><ELocationID EIdType="doi">10.1/a</ELocationID>
<AuthorList><Author><LastName>Bee</LastName><ForeName>Ann</ForeName></Author>
<Author><CollectiveName>Urn Group</CollectiveName></Author></AuthorList></Article>
<MeshHeadingList><MeshHeading><DescriptorName MajorTopicYN="Y">Urns</DescriptorName></MeshHeading></MeshHeadingList>
<KeywordList><Keyword>urn</Keyword><Keyword>red &amp; blue</Keyword></KeywordList></MedlineCitation></PubmedArticle>
<PubmedBookArticle><BookDocument><PMID>2</PMID><Book><PubDate><Year>2002</Year><Month>03</Month></PubDate>
<AuthorList Type="authors"><Author><LastName>Gee</LastName></Author></AuthorList></Book>
<KeywordList><Keyword>urn</Keyword></KeywordList></BookDocument></PubmedBookArticle>
</PubmedArticleSet>
