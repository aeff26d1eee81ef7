package io.taiyo.internal.box;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Ranks the words that a mistyped one may stand for, by how readily people make the slips between them. */
public final class Slips {

    static final int LONGEST_WORD = 40;

    private static final double MISSED_DOUBLE = 0.35;
    private static final double EXTRA_DOUBLE = 0.45;
    private static final double SWAP = 0.5;
    private static final double MISSED_VOWEL = 0.6;
    private static final double MISSED_LETTER = 0.65;
    private static final double OTHER_VOWEL = 0.85;
    private static final double SAME_SOUND = 0.9;
    private static final double EXTRA_VOWEL = 0.95;
    private static final double EXTRA_LETTER = 1.05;
    private static final double NEXT_KEY = 1.2;
    private static final double OTHER_LETTER = 1.55;
    private static final double IN_FIRST_LETTER = 0.55;
    private static final double IN_LAST_LETTER = 0.15;

    /** How much it counts that a word is in e times as many documents. */
    private static final double COMMONNESS = 0.12;

    private static final String SOUNDS = " cs ck kq cq sz gj fv mn dt bp st ct cx sx uw ";

    /** The rows of the keyboard, each half a key to the right of the one above. */
    private static final List<String> KEYS = List.of("qwertyuiop", "asdfghjkl", "zxcvbnm");

    private static final int MOST_CANDIDATES = 6;

    private static final Pattern MARKS = Pattern.compile("[\\u0300-\\u036f]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    private final String typed;
    private final Map<String, Candidate> seen = new HashMap<>();

    public Slips(String typed) {
        this.typed = fold(typed);
    }

    /** Notes the words of one document. */
    public void read(List<String> texts) {
        Set<String> counted = new HashSet<>();
        for (String text : texts) {
            for (String written : BETWEEN_WORDS.split(text, -1)) {
                if (written.length() > 1 && Math.abs(written.length() - typed.length()) <= 4) {
                    String word = fold(written);
                    if (counted.add(word)) {
                        seen.computeIfAbsent(word, unused -> new Candidate(word, written, cost(typed, word)))
                                .documents++;
                    }
                }
            }
        }
    }

    /** Returns the likeliest words as the documents write them, in lower case, the best first. */
    public List<String> candidates() {
        // Two of the worst slips in a word of six letters, and a little more in a longer one.
        double limit = typed.length() <= 3 ? 1.3 : typed.length() <= 5 ? 2.2 : typed.length() <= 7 ? 3.0 : 3.6;
        return ranked().stream()
                .filter(word -> word.cost <= limit)
                .limit(MOST_CANDIDATES)
                .map(Candidate::shown)
                .toList();
    }

    /** Returns the same for a word whose stem the index has, and which is therefore likely to be just another form. */
    public List<String> candidatesBesideItsStem() {
        boolean inflected =
                seen.keySet().stream().anyMatch(word -> typed.startsWith(word) && typed.length() - word.length() <= 3);
        return ranked().stream()
                .limit(1)
                .filter(word -> word.cost <= (inflected ? EXTRA_DOUBLE : 1)
                        && word.folded.regionMatches(0, typed, 0, 3)
                        && word.folded.charAt(word.folded.length() - 1) == typed.charAt(typed.length() - 1))
                .map(Candidate::shown)
                .toList();
    }

    private List<Candidate> ranked() {
        if (seen.containsKey(typed)) {
            return List.of();
        }
        return seen.values().stream()
                .filter(word -> word.folded.chars().noneMatch(Character::isDigit))
                .sorted(Comparator.<Candidate>comparingDouble(word -> word.cost - COMMONNESS * Math.log(word.documents))
                        .thenComparing(word -> word.folded))
                .toList();
    }

    private static String fold(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return lower.chars().allMatch(c -> c < 128)
                ? lower
                : MARKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD))
                        .replaceAll("")
                        .replace("\u00DF", "ss");
    }

    private static double cost(String typed, String word) {
        if (typed.isEmpty() || word.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] costs = new double[typed.length() + 1][word.length() + 1];
        for (int i = 0; i <= typed.length(); i++) {
            for (int j = i == 0 ? 1 : 0; j <= word.length(); j++) {
                double best = i > 0
                        ? costs[i - 1][j] + gap(typed, i - 1, EXTRA_DOUBLE, EXTRA_VOWEL, EXTRA_LETTER)
                        : Double.MAX_VALUE;
                if (j > 0) {
                    best = Math.min(
                            best, costs[i][j - 1] + gap(word, j - 1, MISSED_DOUBLE, MISSED_VOWEL, MISSED_LETTER));
                }
                if (i > 0 && j > 0) {
                    best = Math.min(best, costs[i - 1][j - 1] + replacement(typed.charAt(i - 1), word.charAt(j - 1)));
                }
                // Two letters that changed places, next to each other or around a third.
                for (int span = 2; span <= 3 && span <= Math.min(i, j); span++) {
                    if (typed.charAt(i - 1) == word.charAt(j - span)
                            && typed.charAt(i - span) == word.charAt(j - 1)
                            && (span == 2 || typed.charAt(i - 2) == word.charAt(j - 2))) {
                        best = Math.min(best, costs[i - span][j - span] + SWAP * (span - 1));
                    }
                }
                costs[i][j] = best;
            }
        }
        return costs[typed.length()][word.length()]
                + (typed.charAt(0) == word.charAt(0) ? 0 : IN_FIRST_LETTER)
                + (typed.charAt(typed.length() - 1) == word.charAt(word.length() - 1) ? 0 : IN_LAST_LETTER);
    }

    private static double gap(String text, int at, double doubled, double vowel, double other) {
        return at > 0 && text.charAt(at - 1) == text.charAt(at) ? doubled : isVowel(text.charAt(at)) ? vowel : other;
    }

    private static double replacement(char typed, char meant) {
        if (typed == meant) {
            return 0;
        }
        if (isVowel(typed) && isVowel(meant)) {
            return OTHER_VOWEL;
        }
        for (int i = 1; i < SOUNDS.length(); i += 3) {
            char one = SOUNDS.charAt(i);
            char other = SOUNDS.charAt(i + 1);
            if ((one == typed && other == meant) || (one == meant && other == typed)) {
                return SAME_SOUND;
            }
        }
        return areNeighbours(typed, meant) || areNeighbours(meant, typed) ? NEXT_KEY : OTHER_LETTER;
    }

    private static boolean areNeighbours(char key, char rightOrBelow) {
        for (int row = 0; row < KEYS.size(); row++) {
            int at = KEYS.get(row).indexOf(key);
            if (at >= 0) {
                int below = row + 1 < KEYS.size() ? KEYS.get(row + 1).indexOf(rightOrBelow) : -1;
                return KEYS.get(row).indexOf(rightOrBelow) == at + 1
                        || (below >= 0 && (below == at || below == at - 1));
            }
        }
        return false;
    }

    private static boolean isVowel(char c) {
        return "aeiouy".indexOf(c) >= 0;
    }

    private static final class Candidate {

        private final String folded;
        private final String written;
        private final double cost;
        private int documents;

        Candidate(String folded, String written, double cost) {
            this.folded = folded;
            this.written = written;
            this.cost = cost;
        }

        String shown() {
            return Normalizer.normalize(written.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
        }
    }
}
