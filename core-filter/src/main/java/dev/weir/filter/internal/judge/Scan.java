package dev.weir.filter.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Finder;
import dev.weir.filter.Finding.Outcome;
import dev.weir.filter.Rule;
import dev.weir.filter.internal.match.Automaton;
import dev.weir.filter.internal.match.Gate;
import dev.weir.filter.internal.match.Matcher;
import dev.weir.filter.internal.match.Search;
import dev.weir.filter.internal.match.Source;
import dev.weir.filter.internal.match.Spelling;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.match.Used;
import dev.weir.filter.internal.pack.Audience;
import dev.weir.filter.internal.pack.Context;
import dev.weir.filter.internal.pack.Evidence;
import dev.weir.filter.internal.pack.Languages;
import dev.weir.filter.internal.pack.Pack;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.Graphemes;
import dev.weir.filter.internal.text.Rewritten;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Runs every list of a filter over one text, and collects the hits. Each thread keeps one, with all
 * its buffers, so that a clean message allocates nothing.
 */
@SuppressWarnings("NullAway.Init") // The fields about one text or list are set before each use.
final class Scan implements Search {
  final FoldedText text = new FoldedText();
  final Hits hits = new Hits();
  final Audience audience = new Audience();

  /** Whether a caller up the stack is using this instance. */
  boolean busy;

  private final Hits allows = new Hits();
  private final Matcher matcher = new Matcher(text);
  private final Context context = new Context(text);
  private final Evidence evidence = new Evidence(text);
  private final Precedence precedence = new Precedence();
  private final Graphemes graphemes = new Graphemes();

  private Setup setup;
  private boolean explaining;
  private @Nullable Rewritten rewritten;
  private boolean reversed;

  /** The built-in languages being sought. */
  private int packs;

  // The list being sought; see Hit for the last two.
  private Source source;
  private int pack;
  private int rank;

  /**
   * Fills {@link #hits}, in the order of the text.
   *
   * @param explaining whether to keep the hits that are set aside as soon as they are found
   */
  void run(Setup setup, CharSequence original, @Nullable String language, boolean explaining) {
    begin(setup, language);
    this.explaining = explaining;
    hits.clear();
    allows.clear();
    CharSequence read = original;
    rewritten = null;
    if (!setup.transformers.isEmpty()) {
      rewritten = Rewritten.by(setup.transformers, original);
      read = rewritten.text();
    }
    text.fold(read, setup.spelling.alphabet());
    reversed = false;
    findTerms();
    // A client may obey an override or strip it, so both orders count.
    if (text.isOverridden() && setup.spelling.allows(Used.REVERSED)) {
      text.reverseOverridden();
      reversed = true;
      findTerms();
      reversed = false;
    }
    if (setup.hasFinders) {
      runFinders(read);
    }
    if (hits.size() > 0) {
      // In plain ASCII only a line break is two characters, and no term starts or ends in one.
      if (setup.hasFinders || rewritten != null || text.asciiLength() < original.length()) {
        snapToGraphemes(original);
      }
      precedence.apply(hits, allows);
    }
  }

  void begin(Setup setup, @Nullable String language) {
    this.setup = setup;
    audience.choose(setup.languages, language);
  }

  private void findTerms() {
    matcher.reset();
    context.reset();
    evidence.reset();
    packs = audience.packsFor(text);
    rank = 0;
    for (int rest = packs; rest != 0; rest &= rest - 1) {
      pack = Integer.numberOfTrailingZeros(rest);
      source = Languages.load(pack, setup.spelling.alphabet());
      matcher.find(this);
    }
    pack = Hit.NO_PACK;
    for (Layer layer : setup.layers) {
      source = layer;
      rank++;
      matcher.find(this);
    }
  }

  private void runFinders(CharSequence read) {
    rank = 0;
    for (Layer layer : setup.layers) {
      source = layer;
      rank++;
      for (int index : layer.finders) {
        Finder finder = layer.rule(index).finder();
        if (finder != null && applies(layer.rule(index))) {
          finder.find(read, (start, end) -> found(index, start, end, read.length()));
        }
      }
    }
  }

  private void found(int index, int start, int end, int length) {
    if (start < 0 || end > length || end < start) {
      throw new IllegalArgumentException(
          "the finder \"%s\" gave the span %d to %d in a text of %d characters"
              .formatted(source.rule(index).term(), start, end, length));
    }
    if (end > start) {
      Hit hit = newHit(hits, index, 0);
      hit.start = rewritten == null ? start : rewritten.start(start);
      hit.end = rewritten == null ? end : rewritten.end(end);
      hit.termStart = hit.start;
      hit.termEnd = hit.end;
      dropIfSetAside(hit);
    }
  }

  @Override
  public boolean hit(int entry, int from, int to, int wordFrom, int wordTo, int used) {
    int disguises = used & Used.DISGUISES;
    int flags = source.automaton().flags(entry);
    int index = source.automaton().rule(entry);
    boolean backwards = reversed && text.offset(from) > text.offset(to - 1);
    if (!isInForce(index, used)
        || ((flags & Term.EXACT) != 0 && !isExact(index, flags, from, to, disguises))) {
      return false;
    }
    boolean allow = (flags & Term.ALLOW) != 0;
    Hit hit =
        newHit(allow ? allows : hits, index, backwards ? disguises | Used.REVERSED : disguises);
    hit.termStart = startOf(from, to);
    hit.termEnd = endOf(from, to);
    // A pack's exception covers only its own letters, so that a compound cannot hide behind it.
    boolean wide = (wordFrom < from || wordTo > to) && !(allow && pack != Hit.NO_PACK);
    hit.start = wide ? startOf(wordFrom, wordTo) : hit.termStart;
    hit.end = wide ? endOf(wordFrom, wordTo) : hit.termEnd;
    if (allow) {
      if (hit.outcome == Outcome.DISABLED || hit.rule.isShadow()) {
        allows.removeLast();
      }
      return false;
    }
    if (hit.stands()
        && source instanceof Pack list
        && isInnocent(list, hit, wordFrom, wordTo, wide)) {
      hit.setAside(Outcome.INNOCENT, null);
    }
    dropIfSetAside(hit);
    // A pack lists a word and also its stem. Once the word is masked, the stem adds nothing.
    return pack != Hit.NO_PACK && hit.stands() && hit.action.compareTo(Action.MASK) >= 0;
  }

  private boolean isInForce(int index, int used) {
    // A borrowed word is not read by English sounds and splits: the text is not English.
    return source instanceof Pack list
        ? !audience.borrows(pack)
            || (list.isGlobal(index) && (used & (Used.ENGLISH | Used.SPLIT | Used.BLANKED)) == 0)
        : applies(source.rule(index));
  }

  private boolean isInnocent(Pack list, Hit hit, int from, int to, boolean stem) {
    boolean disguised = (hit.disguises & Used.DELIBERATE) != 0;
    if (!setup.spelling.options().suspicious()
        && context.excuses(list, hit.order, from, to, disguised)) {
      return true;
    }
    boolean guessed = (hit.disguises & Used.ORDINARY_ABROAD) != 0;
    return Integer.bitCount(packs) > 1
        && !disguised
        && evidence.isForeign(
            pack, packs, from, to, stem, guessed, audience, setup.spelling.alphabet());
  }

  /** Folding lets accents differ, so a term that has some is compared as it is written. */
  private boolean isExact(int index, int flags, int from, int to, int disguises) {
    if (disguises != 0 || (flags & Term.OWN_DISGUISES) == 0 || pack != Hit.NO_PACK) {
      return disguises == 0;
    }
    String raw = comparable(text.original(from, to));
    return Layer.spellings(source.rule(index)).stream()
        .anyMatch(spelling -> comparable(Term.bare(spelling)).equals(raw));
  }

  private static String comparable(String written) {
    return Normalizer.normalize(written.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
        .replaceAll("[\\s\\p{Z}\\p{Cf}\\x{FE0F}]", "");
  }

  /** Takes a hit for a rule of the current list, rated as the innermost layer rates its term. */
  private Hit newHit(Hits list, int index, int disguises) {
    Hit hit = list.add();
    hit.rule = source.rule(index);
    // Borrowed words share the exceptions of the language that borrows them.
    hit.pack = pack == Hit.NO_PACK || !audience.declares(pack) ? pack : Languages.ENGLISH;
    hit.rank = rank;
    hit.order = index;
    hit.disguises = disguises;
    hit.setAside(Outcome.DECIDED, null);
    for (int inner = setup.layers.length; inner > rank; inner--) {
      if (override(hit, setup.layers[inner - 1], index)) {
        break;
      }
    }
    hit.action = actionOf(hit.rule);
    return hit;
  }

  private boolean override(Hit hit, Layer layer, int index) {
    int found = layer.override(source.ruleKey(index), this, hit.disguises != 0);
    if (found < 0 && source.spellingKey(index) != source.ruleKey(index)) {
      found = layer.override(source.spellingKey(index), this, hit.disguises != 0);
    }
    if (found < 0) {
      return false;
    }
    Rule rule = layer.rule(found);
    if (rule.kind() == Rule.Kind.DISABLE) {
      hit.setAside(Outcome.DISABLED, rule);
    } else if (hit.rule.kind() == Rule.Kind.BLOCK && !hit.rule.isShadow()) {
      hit.rule = rule;
    } else {
      return false;
    }
    return true;
  }

  private void dropIfSetAside(Hit hit) {
    if (!hit.stands() && !explaining) {
      hits.removeLast();
    }
  }

  private int startOf(int from, int to) {
    int start = text.offset(from);
    for (int i = from + 1; reversed && i < to; i++) {
      start = Math.min(start, text.offset(i));
    }
    return rewritten == null ? start : rewritten.start(start);
  }

  /** Ends just inside the last character; the snap to graphemes takes in the rest of it. */
  private int endOf(int from, int to) {
    int last = text.offset(to - 1);
    for (int i = from; reversed && i < to; i++) {
      last = Math.max(last, text.offset(i));
    }
    return rewritten == null ? last + 1 : rewritten.end(last + 1);
  }

  private void snapToGraphemes(CharSequence original) {
    graphemes.reset(original);
    snap(hits);
    snap(allows);
    graphemes.reset("");
  }

  private void snap(Hits list) {
    for (int i = 0; i < list.size(); i++) {
      Hit hit = list.get(i);
      hit.start = graphemes.floor(hit.start);
      hit.end = graphemes.ceiling(hit.end);
    }
  }

  Action actionOf(Rule rule) {
    Action own = rule.action();
    return own != null ? own : setup.policy.actionFor(rule.category(), rule.severity());
  }

  @Override
  public boolean applies(Rule rule) {
    Instant expiry = rule.expiresAt();
    return audience.speaks(rule.language())
        && (expiry == null || setup.clock.instant().isBefore(expiry));
  }

  @Override
  public Automaton automaton() {
    return source.automaton();
  }

  @Override
  public @Nullable Gate gate() {
    return source.gate();
  }

  @Override
  public Spelling spelling() {
    return setup.spelling;
  }

  @Override
  public String distinct(int entry) {
    return source.distinct(source.automaton().rule(entry));
  }
}
