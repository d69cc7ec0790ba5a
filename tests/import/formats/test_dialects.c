/* Synthetic records, with names and dates as one source alone writes them. */
#include "import/reads.h"

#define SPRINGER "Item Title,Publication Title,Item DOI,Authors,Publication Year,Content Type\n"
#define DIMENSIONS "Rank,Publication ID,Title,Source title,PubYear,Authors\n"
#define BY(authors) "@book{k, title={Urns}, year=2001, author={" authors "}}\n"
#define ON(fields) "@book{k, title={Urns}, " fields "}\n"
#define MEDLINE(number, date) "PMID- " number "\nDP  - " date "\nTI  - Urns\n\n"
#define EBSCO(date) "TY  - JOUR\nT1  - Urns\nY1  - " date "\nER  - \n"
#define RIS(authors, year) "TY  - JOUR\nAU  - " authors "\nTI  - Urns\nPY  - " year "\nER  - \n"
#define WORK(dates)                                                                                \
    "{`DOI`: `10.1/a`, `title`: [`Urns`], `author`: [{`given`: `Ann`, `family`: `Bee`}], "         \
    "`reference`: [{`author`: `Gee`, `year`: `1980`}, {`author`: `Gee`, `year`: `1981`}], " dates  \
    "}"
#define ANSWER(work) "{`status`: `ok`, `message-type`: `work`, `message`: " work "}\n"
#define PARTS(name, parts) "`" name "`: {`date-parts`: [[" parts "]]}"
#define PUBMED(articles)                                                                           \
    "<?xml version=`1.0`?>\n<!DOCTYPE PubmedArticleSet PUBLIC `-//NLM//DTD PubMedArticle//EN` "    \
    "`pubmed.dtd`>\n<PubmedArticleSet>" articles "</PubmedArticleSet>\n"
#define IN(name, content) "<" name ">" content "</" name ">"
#define ARTICLE(date, rest, data)                                                                  \
    "<PubmedArticle><MedlineCitation><DateCompleted><Year>2020</Year></DateCompleted>"             \
    "<Article><Journal><JournalIssue><PubDate>" date "</PubDate></JournalIssue></Journal>" rest    \
    "</Article></MedlineCitation>" data "</PubmedArticle>"
#define URNS IN("ArticleTitle", "Urns")
#define AUTHOR(surname, given) IN("Author", IN("LastName", surname) IN("ForeName", given))

static const Export exports[] = {
    {"Cochrane text", "2019|a.bee+c.d.muller|red+urn\n2020|c.d.muller|graph\n",
     "Record #1 of 2\nID: CN-00000002\nAU: Müller, CD\nTI: Graphs\nSO: J\nYR: 2020\n"
     "US: https://example.org/2\n\n\nRecord #2 of 2\nID: CN-00000001\nAU: Bee A\nAU: Müller CD\n"
     "TI: Red\nYR: 2019\nKY: Adult; Humans\nDOI: 10.1/a\nAB: Urns.\n"},
    {"Cochrane RIS", "2019|a.bee|urn\n",
     "Record #1 of 1\nProvider: Synthetic Ltd.\nContent: text/plain; charset=`UTF-8`\n\n"
     "TY  - JOUR\nAN  - CD000001\nAU  - Bee, A\nTI  - Urns\nPY  - 2019\nER  -\n"},
    {"Cochrane BibTeX", "2019|a.bee+c.d.muller+e.gee|urn\n",
     "Record #1 of 1\n@article{Bee19,\nauthor = {Bee, A, Müller, CD, and Gee, E},\n"
     "title = {Urns},\nyear = {2019},\npublication type = {Journal Article}\n}\n"},
    {"Springer", "2001|a.bee+c.d.muller+e.mcgee+f.leblanc+j.p.ode|urn\n2002|e.mcgee|urn\n",
     SPRINGER "Urns,J,10.1/a,Ann BeeCy D. MüllerEd McGeeFay LeBlancJ.-P. Odé,2001,Article\n"
              "Urns,J,10.1/b,Ed McGee,2002,Article\n"},
    {"Springer with degrees", "2001|a.bee+c.dee+e.gee|urn\n",
     SPRINGER "Urns,J,10.1/a,`Ann Bee MD, PhDCy Dee Ph.D.Ed Gee M.D.`,2001,Chapter\n"},
    {"Springer with commas", "2001|a.bee+e.mcgee+f.leblanc+c.dee|urn\n",
     SPRINGER "Urns,J,10.1/a,`Ann Bee, Ed McGee, Fay LeBlanc, Cy Dee`,2001,Article\n"},
    {"Dimensions' groups",
     "2001|a.bee+red urn study+t.force+urn working party+graph task force|urn\n",
     DIMENSIONS "1,pub.1,Urns,J,2001,`Bee, Ann (A; B); Study, The Red Urn; Force, Tom; "
                "Urn Working Party; Force, Graph Task`\n"},
    {"biblatex's named parts", "2001|a.bee+c.vandee+e.gee+bee and sons|urn\n",
     BY("given=Ann, family=Bee and family = Dee, given={Cy}, prefix=van, useprefix=true and "
        "family=Gee, given-i=E, suffix=Jr and `family={Bee and Sons}`")},
    {"one name in parts", "2001|a.beecee|urn\n", BY("family=Bee Cee, given=Ann")},
    {"braced surnames", "2001|a.beecee+c.vandergee+e.delasalle|urn\n",
     BY("Ann {Bee Cee} and Cy {van der Gee} and Bee Cee, Ann and Ed de {La Salle}")},
    {"a group with commas", "2001|office of urns, graphs and maps|urn\n",
     BY("{Office of Urns, Graphs and Maps}")},
    {"biblatex's ranges", "1997||urn\n1998||urn\n1999||urn\n2001-03||urn\n2002-03-09||urn\n",
     ON("date={../1997}") ON("date={1998/}") ON("date={1999/2003}") ON("date={2001-03/2001-05}")
         ON("date={2002-03-09/2002-04-01}")},
    {"biblatex's doubts", "1990||urn\n1995||urn\n1996-02||urn\n1997-05||urn\n",
     ON("date={199X}") ON("date={1995-XX-XX}") ON("date={1996-02~}") ON("date={1997-05-XX}")},
    {"biblatex's seasons", "2004-06||urn\n2005-10||urn\n2020-03||urn\n",
     ON("date={2004-22}") ON("date={2005-36}") ON("date={2020-21}")},
    {"ranges of months", "2001-07||urn\n2002-11||urn\n2003-07||urn\n2004-07-03||urn\n",
     ON("year=2001, month={7--9}") ON("year=2002, month={11/12}")
         ON("year=2003, month=jul # `--` # sep") ON("year=2004, month=7, day={3--5}")},
    {"PubMed's seasons", "2001-01||urn\n2001-04||urn\n2001-07||urn\n2001-10||urn\n2002-04||urn\n",
     MEDLINE("1", "2001 Fall-Winter") MEDLINE("2", "2001 Summer") MEDLINE("3", "2001 Spring")
         MEDLINE("4", "2001 Winter") MEDLINE("5", "2002 2nd Quarter")},
    {"PubMed XML's dates", "1998-12||urn\n2001-01||urn\n2002-03-09||urn\n2003-05-06||urn\n",
     PUBMED(
         ARTICLE(IN("Year", "2002") IN("Month", "03") IN("Day", "09"), URNS,
                 "") ARTICLE(IN("Year", "2001") IN("Season", "Winter"), URNS, "")
             ARTICLE(IN("MedlineDate", "1998 Dec-1999 Jan"), URNS, "") ARTICLE(
                 "", URNS IN("ArticleDate", IN("Year", "2003") IN("Month", "05") IN("Day", "06")),
                 ""))},
    {"PubMed XML's authors, markup and references", "2001|a.vanbee+urn group|red+urn:2+ball\n",
     PUBMED(ARTICLE(
         IN("Year", "2001"),
         IN("ArticleTitle", "<i>Red</i> urns")
             IN("Abstract", IN("AbstractText", "An urn") IN("AbstractText", "Balls")
                                IN("CopyrightInformation", "Graphs"))
                 IN("AuthorList",
                    AUTHOR("van Bee", "Ann")
                        IN("Author", IN("CollectiveName", "Urn Group")) "<Author ValidYN=`N`>" IN(
                            "LastName", "Bea") "</Author>"),
         IN("PubmedData", IN("ReferenceList", AUTHOR("Gee", "F")))))},
    {"a chapter in PubMed XML", "2001|a.bee|urn\n",
     PUBMED(IN(
         "PubmedBookArticle",
         IN("BookDocument",
            IN("Book", IN("BookTitle", "Graphs")
                           IN("PubDate", IN("Year", "2001")) "<AuthorList Type=`editors`>" AUTHOR(
                               "Gee", "F") "</AuthorList>")
                URNS IN("AuthorList", AUTHOR("Bee", "Ann")))))},
    {"PubMed XML, one answer after another", "2001||urn\n2002||urn\n",
     PUBMED(ARTICLE(IN("Year", "2002"), URNS, "")) PUBMED(ARTICLE(IN("Year", "2001"), URNS, ""))},
    {"PubMed XML with an entity", "error: line 1: the XML declares the entity e",
     "<!DOCTYPE PubmedArticleSet [<!ENTITY e SYSTEM `sample.txt`>]><PubmedArticleSet/>"},
    {"PubMed XML cut short", "error: the XML is cut short", "<PubmedArticleSet><PubmedArticle>"},
    {"headings in PubMed's abstracts", "2001||urn+ball+dna\n",
     "PMID- 1\nDP  - 2001\nAB  - BACKGROUND: Urns. MAIN OUTCOME MEASURES: Balls. DNA: none.\nSO  - "
     "J\nTI  - The\n"},
    {"labels in PubMed XML", "2001||urn+ball\n",
     PUBMED(ARTICLE(IN("Year", "2001"),
                    URNS IN("Abstract", "<AbstractText Label=`Study Design`>Balls</AbstractText>"),
                    ""))},
    {"a chapter with a date of its own", "2009-02||urn\n",
     PUBMED(IN("PubmedBookArticle",
               IN("BookDocument", IN("Book", IN("PubDate", IN("Year", "2001"))) URNS IN(
                                      "ContributionDate", IN("Year", "2009") IN("Month", "2")))))},
    {"teams on one line of RIS",
     "2001|a.bee+c.dee+e.gee|urn\n2002|a.bee+e.gee|urn\n2003|c.dee|urn\n",
     RIS("Ann Bee, Cy Dee and Ed Gee", "2001") RIS("Ann Bee, Ed Gee", "2002")
         RIS("Dee, Cy", "2003")},
    {"one name with commas in RIS", "2001|a.e.beecee|urn\n2002|c.dee|urn\n",
     RIS("Bee Cee, Ann Eve", "2001") RIS("Dee, Cy, Jr.", "2002")},
    {"Stack Exchange's posts", "2020-01-02 03:04:05|5|c#+null\n2020-01-04 00:00:00|gone|null+urn\n",
     "<posts><row Id=`1` PostTypeId=`1` CreationDate=`2020-01-02T03:04:05.6` OwnerUserId=`5` "
     "Tags=`&lt;c#&gt;&lt;null&gt;`/>"
     "<row Id=`2` PostTypeId=`2` CreationDate=`2020-01-03T00:00:00` OwnerUserId=`6`/>"
     "<row Id=`3` PostTypeId=`1` CreationDate=`2020-01-04T00:00:00` OwnerDisplayName=`gone` "
     "Tags=`|null|urn|`/></posts>"},
    {"repeated entries of a matrix", "||1:5+2\n",
     "%MatrixMarket matrix coordinate real general\n1 2 3\n1 1 2\n1 2 1\n1 1 3\n"},
    {"GraphML's defaults, and a type beside the sides", "1990||x\n2000||x\n",
     "<graphml><key id=`t` for=`node` attr.name=`type`><default>1</default></key><key id=`b` "
     "for=`node` attr.name=`bipartite`><default>0</default></key>"
     "<key id=`y` for=`node` attr.name=`year`><default>1990</default></key><graph>"
     "<node id=`p`><data key=`y`>2000</data></node><node id=`q`/><node id=`x`><data "
     "key=`b`>1</data><data key=`t`>0</data></node>"
     "<edge source=`p` target=`x`/><edge source=`x` target=`q`/></graph></graphml>"},
    {"EBSCO's dates", "2003-01||urn\n2003-04-02||urn\n2003-06||urn\n",
     EBSCO("2003/01//Jan/Feb2003") EBSCO("2003/04/02/4/2/2003 Supplement")
         EBSCO("2003///Summer2003")},
    {"one Crossref work", "2001-05|a.bee|urn\n", ANSWER(WORK(PARTS("issued", "2001, 5")))},
    {"Crossref's answers, a line each", "2001|a.bee|urn\n2002|a.bee|urn\n",
     ANSWER(WORK(PARTS("issued", "2002"))) ANSWER(WORK(PARTS("issued", "2001")))},
    {"Crossref's date of print", "2001|a.bee|urn\n",
     WORK(PARTS("issued", "null") "," PARTS("published-print", "2001") "," PARTS("created",
                                                                                 "2009"))},
    {"Crossref with no issue date", "2009-02-03|a.bee|urn\n",
     ANSWER(WORK(PARTS("issued", "null") "," PARTS("created", "2009, 2, 3")))},
};

int main(void) {
    return run_exports(exports, COUNT(exports));
}
