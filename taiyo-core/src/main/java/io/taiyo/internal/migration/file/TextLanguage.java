package io.taiyo.internal.migration.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.util.StringUtils;

/**
 * How version 1 of {@code add-text-field} analyses a language. A line of the table never changes once it is released. No
 * stop words are removed, and no file is needed.
 */
record TextLanguage(String tokenizer, String lowerCase, List<String> normalisers, List<String> stemmers) {

    static final TextLanguage ANY = new TextLanguage("standard", "lowercase", List.of(), List.of());

    /** Removes an article that is joined to its word, as in l'eau. */
    private static final String ELISION = "patternReplace pattern=^[a-z]{1,6}'";

    /** The codes, then the tokenizer, the lower-casing, the normalisers and the stemmers. */
    private static final String TABLE = """
            ar|||arabicNormalization|arabicStem
            bg||||bulgarianStem
            bn|||indicNormalization;bengaliNormalization|bengaliStem
            ca|||ELISION|snowballPorter language=Catalan
            cjk zh|||cjkWidth;cjkBigram outputUnigrams=true|
            cs cz||||czechStem
            da||||snowballPorter language=Danish
            de|||germanNormalization|germanLightStem
            el||greekLowercase||greekStem
            en|||englishPossessive|snowballPorter language=English
            es||||spanishLightStem
            et||||snowballPorter language=Estonian
            eu||||snowballPorter language=Basque
            fa|||arabicNormalization;persianNormalization|
            fi||||snowballPorter language=Finnish
            fr|||ELISION|frenchLightStem
            ga||irishLowercase|ELISION|snowballPorter language=Irish
            gl||||galicianStem
            hi|||indicNormalization;hindiNormalization|hindiStem
            hu||||snowballPorter language=Hungarian
            hy||||snowballPorter language=Armenian
            id||||indonesianStem
            it|||ELISION|italianLightStem
            ja|japanese||cjkWidth|japaneseBaseForm;japaneseKatakanaStem
            ko|korean||koreanPartOfSpeechStop;koreanReadingForm|
            lt||||snowballPorter language=Lithuanian
            lv||||latvianStem
            nl||||snowballPorter language=Dutch
            no nb||||snowballPorter language=Norwegian
            pt||||portugueseLightStem
            ro||||snowballPorter language=Romanian
            ru||||snowballPorter language=Russian
            sv||||snowballPorter language=Swedish
            th|thai||wordDelimiterGraph splitOnCaseChange=0 splitOnNumerics=0 stemEnglishPossessive=0|
            tr||turkishLowercase|apostrophe|snowballPorter language=Turkish
            """;

    private static final Map<String, TextLanguage> BY_CODE = read();

    static TextLanguage named(String code, Position at) {
        TextLanguage language = BY_CODE.get(code.toLowerCase(Locale.ROOT));
        if (language == null) {
            throw at.error(
                    "unknown language '" + code + "'.",
                    "Use one of " + String.join(", ", BY_CODE.keySet()) + ", or leave it out for no stemming.");
        }
        return language;
    }

    String tokenizerClass() {
        return "solr." + StringUtils.capitalize(tokenizer) + "TokenizerFactory";
    }

    private static Map<String, TextLanguage> read() {
        Map<String, TextLanguage> languages = new TreeMap<>();
        for (String line : TABLE.replace("ELISION", ELISION).lines().toList()) {
            String[] cells = line.split("\\|", -1);
            var language = new TextLanguage(
                    cells[1].isEmpty() ? ANY.tokenizer : cells[1],
                    cells[2].isEmpty() ? ANY.lowerCase : cells[2],
                    list(cells[3]),
                    list(cells[4]));
            for (String code : cells[0].split(" ", -1)) {
                languages.put(code, language);
            }
        }
        return languages;
    }

    private static List<String> list(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(";", -1));
    }
}
