#include "io/read/headings.h"

#include <string.h>

#include "io/table/fold.h"

/* Synonyms are written without spaces, units or numbers. The first is the column's own name. */
static const struct {
    const char *name, *synonyms;
} HEADS[VAX_HEADS] = {
    [VAX_HEAD_GROUP] = {"group", "group|groups|groupname|agegroup|agegroups|agegrp|ageband|"
                                 "agebands|ageclass|agerange|agebracket|"
                                 "agecategory|agecat|agebin|agegroupage|age|ages|lowerage|"
                                 "loweragelimit|altersgruppe|alter|edad|grupoedad|"
                                 "groupe|grupo|leeftijd|band|stratum|label|name|category"},
    [VAX_HEAD_AGE_FROM] = {"from", "from|agefrom|fromage|agel|agelo|agelow|agelower|agemin|minage|"
                                   "agestart|startage|agegrpstart|lowerage|"
                                   "loweragelimit|agelb|start"},
    [VAX_HEAD_AGE_TO] = {"to", "to|ageto|toage|ageu|agehi|agehigh|ageupper|agemax|maxage|ageend|"
                               "endage|upperage|upperagelimit|ageub|end"},
    [VAX_HEAD_POPULATION] =
        {"population",
         "population|pop|totalpopulation|populationtotal|poptotal|totalpop|populationsize|popsize|"
         "populationcount|groupsize|people|numberpeople|persons|inhabitants|residents|bothsexes|"
         "both|total|n|"
         "number|count|size|poblacion|populacao|popolazione|bevolkerung|einwohner|bevolking|"
         "effectif|value|obsvalue"},
    [VAX_HEAD_MALE] =
        {"male", "male|males|m|men|malepopulation|populationmale|popmale|popm|populationm|malepop|"
                 "hommes|hombres|manner|mannlich|mannen"},
    [VAX_HEAD_FEMALE] = {"female", "female|females|f|women|w|femalepopulation|populationfemale|"
                                   "popfemale|popf|populationf|femalepop|femmes|mujeres|frauen|"
                                   "weiblich|vrouwen"},
    [VAX_HEAD_SEX] = {"sex", "sex|gender|sexe|sexo|geschlecht"},
    [VAX_HEAD_FATALITY] = {"fatality", "fatality|ifr|infectionfatality|mortality|cfr|casefatality|"
                                       "death|deathrisk|riskdeath|deathsinfection|"
                                       "deathsinfections|lethality|letalite|letalidad|letalitat|"
                                       "mortalite|mortalidad|ifrmean|meanifr|ifrmedian|medianifr"},
    [VAX_HEAD_IMMUNE] = {"immune",
                         "immune|immunity|priorimmunity|alreadyimmune|seroprevalence|recovered"},
    [VAX_HEAD_MIN_COVERAGE] =
        {"min_coverage", "mincoverage|minimumcoverage|coveragemin|mincov|coveragefloor|floor"},
    [VAX_HEAD_MAX_COVERAGE] = {"max_coverage",
                               "maxcoverage|maximumcoverage|coveragemax|maxcov|coverageceiling|"
                               "ceiling|maxuptake|acceptance|willingness"},
    [VAX_HEAD_EXPOSURE] = {"exposure", "exposure|exposureweight"},
    [VAX_HEAD_VACCINE] =
        {"vaccine",
         "vaccine|vaccines|vaccinename|regimen|name|product|brand|vaccin|vacuna|impfstoff"},
    [VAX_HEAD_EFFICACY] = {"efficacy", "efficacy|ve|vaccineefficacy|effectiveness|"
                                       "vaccineeffectiveness|efficacyinfection|veinfection|eff|"
                                       "efficacite|eficacia|wirksamkeit"},
    [VAX_HEAD_SUPPLY] =
        {"supply",
         "supply|supplydoses|dosesavailable|availabledoses|available|totaldoses|quantity|amount"},
    [VAX_HEAD_DOSES] = {"doses", "doses|dosescourse|dosesperson|coursedoses"},
    [VAX_HEAD_STOCK] = {"stock", "stock|stockname|sharedstock"},
    [VAX_HEAD_COST] = {"cost", "cost|costdose|price|pricedose|unitcost|unitprice"},
    [VAX_HEAD_EFFICACY_TRANSMISSION] = {"efficacy_transmission",
                                        "efficacytransmission|vetransmission|transmissionefficacy"},
    [VAX_HEAD_EFFICACY_DEATH] = {"efficacy_death",
                                 "efficacydeath|vedeath|deathefficacy|efficacymortality"},
    [VAX_HEAD_VALUE] = {"value", "value|values|val|contacts|meannumbercontacts|meancontacts|"
                                 "numbercontacts|contact|mest|mean|weight|entry|"
                                 "infections|freq|count"},
};

static const char FILLERS[] = "percent|percentage|cent|pct|perc|in|of|the|de|per|against|years|"
                              "rate|rates|ratio|share|fraction|proportion|"
                              "estimate|thousand|thousands|million|millions|k|s";

/* The words run together, without fillers and numbers. */
static vax_folded gist(const char *heading) {
    vax_folded words = vax_words(heading), joined = {""};
    size_t length = 0;
    for (char *word = words.text; *word;) {
        const size_t size = strcspn(word, " ");
        const bool more = word[size] == ' ';
        word[size] = '\0';
        if (!vax_is_digit(*word) && !vax_listed(FILLERS, word)) {
            memcpy(joined.text + length, word, size);
            length += size;
        }
        word += size + more;
    }
    return joined;
}

size_t vax_heading_rank(const char *heading, vax_head head) {
    enum { BEHIND_ALL = 100 };
    const size_t rank = vax_listed(HEADS[head].synonyms, gist(heading).text);
    vax_folded bare = vax_fold(heading);
    char *bracket = strpbrk(bare.text, "([");
    if (rank > 0 || !bracket ||
        vax_has_word(vax_words(bracket).text,
                     "m|f|male|males|female|females|men|women|death|transmission"))
        return rank;
    *bracket = '\0';
    const size_t plain = vax_listed(HEADS[head].synonyms, gist(bare.text).text);
    return plain > 0 ? BEHIND_ALL + plain : 0;
}

const char *vax_head_name(vax_head head) {
    return HEADS[head].name;
}

vax_unit vax_heading_unit(const char *heading) {
    static const struct {
        const char *phrase;
        vax_unit unit;
    } units[] = {
        {" per 1 000 000 ", {1, 1e6}}, {" per 1000000 ", {1, 1e6}},  {" per million ", {1, 1e6}},
        {" per 100 000 ", {1, 1e5}},   {" per 100000 ", {1, 1e5}},   {" per 100 k ", {1, 1e5}},
        {" per 10 000 ", {1, 1e4}},    {" per 10000 ", {1, 1e4}},    {" per 1 000 ", {1, 1e3}},
        {" per 1000 ", {1, 1e3}},      {" per thousand ", {1, 1e3}}, {" per 100 ", {1, 100}},
        {" percent ", {1, 100}},       {" percentage ", {1, 100}},   {" per cent ", {1, 100}},
        {" pct ", {1, 100}},           {" perc ", {1, 100}},         {" million ", {1e6, 1}},
        {" millions ", {1e6, 1}},      {" thousand ", {1e3, 1}},     {" thousands ", {1e3, 1}},
        {" 000 ", {1e3, 1}},           {" 1000 ", {1e3, 1}},         {" k ", {1e3, 1}}};
    char padded[sizeof(vax_folded) + 2] = " ";
    const vax_folded words = vax_words(heading);
    const size_t length = strlen(words.text);
    memcpy(padded + 1, words.text, length);
    padded[length + 1] = ' ';
    char *interval = strstr(padded, " 95 percent "); /* "IFR (95% CI)" gives no unit */
    if (interval)
        memset(interval, ' ', strlen(" 95 percent"));
    for (size_t u = 0; u < sizeof units / sizeof *units; u++)
        if (strstr(padded, units[u].phrase))
            return units[u].unit;
    return (vax_unit){1, 1};
}
