/* Two synthetic papers, laid out as each database and reference manager exports them. */
#include "import/reads.h"

#define FIRST "|a.bee+c.d.muller|red+urn"
#define SECOND "|c.d.muller|urn+graph\n"
#define BY_YEAR "2019" FIRST "\n2020" SECOND
#define BY_MONTH "2019-03" FIRST "\n2020-11" SECOND
#define BY_DAY "2019-03-09" FIRST "\n2020-11-05" SECOND

static const Export exports[] = {
    {"PubMed CSV", BY_YEAR,
     "PMID,Title,Authors,Citation,First Author,Journal/Book,Publication Year,Create Date,DOI\n"
     "2,Urns and graphs,Müller CD.,J. 2020 Nov,Müller CD,J,2020,2021/01/13,10.1/b\n"
     "1,Red urns,\"Bee A, Müller CD.\",J. 2019 Mar,Bee A,J,2019,2023/04/17,10.1/a\n"},
    {"Google Scholar", BY_YEAR,
     "Authors,Title,Publication,Volume,Number,Pages,Year,Publisher\n"
     "\"Müller, Cy D; \",Urns and graphs,J,2009,3,1-9,2020,P\n"
     "\"Bee, Ann; Müller, Cy D; \",Red urns,J,2,1,4-7,2019,P\n"},
    {"a reading list", BY_YEAR,
     "Year,Authors,Title\n2020,\"Müller, Cy D\",Urns and graphs\n"
     "2019,\"Ann Bee, Cy D Müller\",Red urns\n"},
    {"arXiv's API as a table", BY_DAY,
     "title,authors,published,updated,summary\n"
     "Urns,['Cy D Müller'],2020-11-05,2021-01-01,Graphs.\n"
     "Red,\"['Ann Bee', 'Cy D Müller']\",2019-03-09,2022-01-01,Urns.\n"},
    {"a lone author with two surnames", "2019|a.e.beecee+c.dee|urn\n2020|a.e.beecee|graph\n",
     "Year,Authors,Title\n2019,\"Bee Cee, Ann Eve; Dee, Cy\",Urns\n"
     "2020,\"Bee Cee, Ann Eve\",Graphs\n"},
    {"Embase", BY_DAY,
     "\"SEARCH QUERY\",\"urn:ti\"\n---------\n\n"
     "Title,Author Names,AiP/IP Entry Date,Full Record Entry Date,Source title,Publication Year,"
     "Date of Publication,Abstract,Author Keywords,DOI\n"
     "Urns,Müller C.D.,2024-05-28,2024-06-04,J,2020,5 Nov 2020,Graphs.,x,10.1/b\n"
     "Red,\"Bee A., Müller C.D.\",2024-05-29,2024-06-05,J,2019,9 Mar 2019,Urns.,y,10.1/a\n"},
    {"Lens", "2019-03-09" FIRST "\n2020" SECOND,
     "Lens ID,Title,Date Published,Publication Year,Source Title,Author/s,Abstract,Keywords,DOI\n"
     "000-2,Urns,,2020,J,Cy D Müller,Graphs.,x,10.1/b\n"
     "000-1,Red,2019-03-09,2019,J,Ann Bee; Cy D Müller,Urns.,y,10.1/a\n"},
    {"Dimensions", BY_DAY,
     "\"About the data: Exported on Jan 02, 2024. Criteria: urns\"\n"
     "Rank,Publication ID,DOI,Title,Abstract,Source title,Publication date,PubYear,Authors\n"
     "1,pub.2,10.1/b,Urns,Graphs.,J,2020-11-05,2020,\"Müller, Cy D.\"\n"
     "2,pub.1,10.1/a,Red,Urns.,J,2019-03-09,2019,\"Bee, Ann; Müller, Cy D.\"\n"},
    {"Publish or Perish", BY_YEAR,
     "Cites,Authors,Title,Year,Source,GSRank,QueryDate,DOI,Abstract\n"
     "4,CD Müller,Urns,2020,J,1,2024-01-02 10:00:00,,Graphs\n"
     "9,\"A Bee, CD Müller, ...\",Red,2019,J,2,2024-01-02 10:00:00,,Urns\n"},
    {"Rayyan", "2019-03-09" FIRST "\n2020" SECOND,
     "key,title,year,month,day,journal,authors,abstract,keywords\n"
     "rayyan-2,Urns,2020,,,J,\"Müller, C.D.\",Graphs.,x\n"
     "rayyan-1,Red,2019,3,9,J,\"Bee, A. and Müller, C.D.\",Urns.,y\n"},
    {"Covidence", BY_MONTH,
     "Title,Authors,Abstract,Published Year,Published Month,Journal,DOI\n"
     "Urns,\"Müller, C. D.\",Graphs.,2020,Nov,J,\n"
     "Red,\"Bee, A.; Müller, C. D.\",Urns.,2019,Mar,J,\n"},
    {"Cochrane", BY_YEAR,
     "CENTRAL ID,Author(s),Title,Source,Year,Abstract,Date Added to CENTRAL\n"
     "CN-2,\"Müller, CD\",Urns,J,2020,Graphs.,31 May 2023\n"
     "CN-1,\"Bee, A; Müller, CD\",Red,J,2019,Urns.,30 June 2023\n"},
    {"EBSCO", BY_DAY,
     "an,title,abstract,publicationDate,contributors,source,doi\n"
     "2,Urns,Graphs.,20201105,\"Müller, Cy D.\",J,\n"
     "1,Red,Urns.,20190309,\"Bee, Ann ; Müller, Cy D.\",J,\n"},
    {"Scopus without its EID", BY_YEAR,
     "Authors,Author full names,Title,Year,Source title\n"
     "Müller C.D.,\"Müller, Cy D. (2)\",Urns and graphs,2020,J\n"
     "Bee A.; Müller C.D.,\"Bee, Ann (1); Müller, Cy D. (2)\",Red urns,2019,J\n"},
    {"Scopus's API", BY_DAY,
     "eid,doi,title,creator,author_names,coverDate,publicationName,description,authkeywords\n"
     "2-s2.0-2,,Urns,Müller C.,\"Müller, Cy D.\",2020-11-05,J,Graphs.,x | y\n"
     "2-s2.0-1,,Red,Bee A.,\"Bee, Ann;Müller, Cy D.\",2019-03-09,J,Urns.,z\n"},
    {"bibliometrix", BY_YEAR,
     "\"\",AU,TI,AB,PY,DE\n1,MULLER CD,URNS AND THE,THE GRAPHS,2020,X\n"
     "2,BEE A;MULLER CD,RED URNS,NA,2019,Y\n"},
    {"IEEE Xplore's quotation marks", "2019-03-09" FIRST "\n",
     "Document Title,Authors,Date Added To Xplore,Publication Year,Abstract\n"
     "Red,A. Bee; C. D. Müller,9 Mar 2019,2018,An ldquournrdquo.\n"},
    {"Springer", BY_YEAR,
     "Item Title,Publication Title,Item DOI,Authors,Publication Year,URL,Content Type\n"
     "Urns and graphs,J,10.1/b,Cy D. Müller,2020,http://example.org/b,Article\n"
     "Red urns,J,10.1/a,\"Ann Bee, Cy D. Müller\",2019,http://example.org/a,Article\n"},
    {"OpenAlex with a title", BY_DAY,
     "id,doi,title,publication_year,publication_date,authorships.author.display_name,abstract\n"
     "W2,,Urns,2020,2020-11-05,Cy D. Müller,Graphs.\n"
     "W1,,Red,2019,2019-03-09,Ann Bee|Cy D. Müller,Urns.\n"},
    {"arXiv's API", BY_DAY,
     "entry_id,updated,published,title,authors,summary,categories\n"
     "2011.00002,2023-01-01,2020-11-05,Urns,['Cy D. Müller'],Graphs.,['math.PR']\n"
     "1903.00001,2024-01-01,2019-03-09,Red,\"['Ann Bee', 'Cy D. Müller']\",Urns.,['cs.SI']\n"},
    {"a table with lists of objects", BY_YEAR,
     "title,abstract,year,authors\n"
     "Urns,Graphs.,2020,\"[{'authorId': '2', 'name': 'Cy D. Müller'}]\"\n"
     "Red,Urns.,2019,\"[{'authorId': None, 'name': 'Ann Bee'}, {'name': 'Cy D. Müller'}]\"\n"},
    {"Semantic Scholar", "2019-03-09" FIRST "\n2020" SECOND,
     "{`total`: 2, `data`: [{`paperId`: `b2`, `title`: `Urns`, `abstract`: `Graphs.`, `year`: 2020,"
     "`publicationDate`: null, `authors`: [{`authorId`: `2`, `name`: `Cy D. Müller`}]},"
     "{`paperId`: `a1`, `title`: `Red urns`, `abstract`: null, `year`: 2019, `publicationDate`:"
     "`2019-03-09`, `authors`: [{`name`: `Ann Bee`}, {`name`: `Cy D. Müller`}]}]}"},
    {"DBLP", BY_YEAR,
     "{`result`: {`query`: `urn`, `hits`: {`@total`: `2`, `hit`: [{`@id`: `2`, `info`: {`authors`:"
     "{`author`: {`text`: `Cy D. Müller`}}, `title`: `Urns and graphs.`, `venue`: `J`, `year`:"
     "`2020`}}, {`@id`: `1`, `info`: {`authors`: {`author`: [{`text`: `Ann Bee 0001`}, {`text`:"
     "`Cy D. Müller`}]}, `title`: `Red urns.`, `venue`: `J`, `year`: `2019`}}]}}}"},
    {"ADS", BY_MONTH,
     "{`response`: {`docs`: [{`title`: [`Urns`], `abstract`: `Graphs.`, `pubdate`: `2020-11-00`,"
     "`author`: [`Müller, C. D.`]}, {`title`: [`Red urns`], `pubdate`: `2019-03-00`, `author`:"
     "[`Bee, A.`, `Müller, C. D.`]}]}}"},
    {"Zotero's API", BY_DAY,
     "[{`key`: `B`, `data`: {`itemType`: `book`, `title`: `Urns`, `abstractNote`: `Graphs.`, "
     "`date`:"
     "`2020-11-05`, `dateAdded`: `2024-01-02`, `creators`: [{`firstName`: `Cy D.`, `lastName`:"
     "`Müller`}]}}, {`key`: `A`, `data`: {`itemType`: `book`, `title`: `Red urns`, `date`:"
     "`March 9, 2019`, `creators`: [{`firstName`: `Ann`, `lastName`: `Bee`}, {`firstName`: `Cy D.`,"
     "`lastName`: `Müller`}]}}]"},
    {"Crossref", BY_MONTH,
     "{`status`: `ok`, `message`: {`items`: [{`title`: [`Urns`], `abstract`:"
     "`<jats:title>Abstract</jats:title><jats:p>Graphs.</jats:p>`, `issued`: {`date-parts`: "
     "[[2020, 11]]},"
     "`author`: [{`given`: `Cy D.`, `family`: `Müller`}]}, {`title`: [`Red urns`], `issued`:"
     "{`date-parts`: [[2019, 3]]}, `author`: [{`given`: `A.`, `family`: `Bee`}, {`given`: `C. D.`,"
     "`family`: `Müller`}]}]}}"},
    {"RIS from RefWorks", "2019-03-09" FIRST "\n2020" SECOND,
     "\nTY  - JOUR\nA1  - Müller, Cy,D.\nT1  - Urns\nY1  - 2020\nAB  - Graphs\nER  - \n\n"
     "TY  - JOUR\nA1  - Bee, A.\nA1  - Müller, C. D.\nT1  - Red urns\nY1  - 2019\nDA  - 03/09\nER  "
     "- \n"},
    {"RIS from Cochrane", BY_YEAR,
     "Record #1 of 2\nProvider: P\nContent: text/plain\n\nTY  -  JOUR\nA1  -  Müller, CD\n"
     "T1  -  Urns\nPY  -  2020\nN2  -  Graphs. (PsycInfo Database Record (c) 2024 APA, all rights "
     "reserved).\n"
     "ER  -  \n\n\nRecord #2 of 2\nProvider: P\n\n"
     "TY  -  JOUR\nA1  -  Bee, A\nA1  -  Müller, CD\nT1  -  Red urns\nPY  -  2019\nER  -  \n"},
    {"RIS from EndNote", BY_MONTH,
     "TY  - JOUR\nAU  - Müller, C. D.\nDA  - Nov\nPY  - 2020\nTI  - Urns and graphs\nY2  - "
     "2024/01/02\nER  - \n"
     "TY  - JOUR\nAU  - Bee, A.\nAU  - Müller, C. D.\nDA  - Mar\nET  - 2018/12/30\nPY  - 2019\nTI  "
     "- Red urns\nER  - \n"},
    {"BibTeX from Scopus", BY_YEAR,
     "Scopus\nEXPORT DATE: 02 January 2024\n\n@ARTICLE{Müller2020 1,\n\tauthor = {Müller, Cy D.},\n"
     "\ttitle = {Urns and graphs},\n\tyear = {2020},\n\tnote = {Cited by: 3}\n}\n"
     "@CONFERENCE{Bee2019,\nauthor={Bee, A. and Müller, C.D.},\ntitle={Red "
     "urns},\nyear={2019},\n}"},
    {"BibTeX from IEEE Xplore", BY_MONTH,
     "@INPROCEEDINGS{2,\n  author={Müller, Cy D.},\n  title={Urns and Graphs}, \n  year={2020},\n"
     "  volume={},\n  month={Nov},}@ARTICLE{1,\n  author={A. {Bee} and C. D. {Müller}},\n"
     "  title={Red Urns}, \n  year={2019},\n  month={March},}"},
    {"RIS pasted from a web page", BY_YEAR,
     "TY\u00a0 - JOUR\nAU\u00a0 - Müller, C. D.\nPY  \u2013 2020\nTI  - Urns and graphs\nER\u00a0 "
     "-\n"
     "TY  - JOUR\nAU  - Bee, A.\nAU  - Müller, C. D.\nPY  - 2019\nTI  - "
     "Red\nAB\u00a0\u00a0-\u00a0Urns\nER  -\n"},
    {"BibTeX pasted from a web page", "2019" FIRST "\n",
     "@misc{a,\n\u00a0 author\u00a0= {A. Bee\u00a0and C. D. Müller}, title = {Red urns}, year "
     "=\u00a02019}"},
    {"EndNote's tags", "error: it is in EndNote's or RefWorks's own format",
     "%0 Journal Article\n%T Red urns, again\n%A Bee, Ann\n%A Müller, Cy D\n%D 2019\n"},
    {"RefWorks's tags", "error: it is in EndNote's or RefWorks's own format",
     "RT Journal Article\nA1 Bee, Ann\nA1 Müller, Cy D\nT1 Red urns, again\nYR 2019\n"},
};

int main(void) {
    return run_exports(exports, COUNT(exports));
}
