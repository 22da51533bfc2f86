package dev.weir.filter.internal.judge;

import dev.weir.filter.Mask;
import dev.weir.filter.Policy;
import dev.weir.filter.Transformer;
import dev.weir.filter.internal.match.Form;
import dev.weir.filter.internal.match.Spelling;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that a filter judges by. Immutable. */
public final class Setup {
  private static final int SHARED_SPELLINGS = 256;

  /** Thousands of scopes spell alike, and one set of tables stays in the processor's cache. */
  private static final Map<SpellingKey, Spelling> SPELLINGS =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<SpellingKey, Spelling> eldest) {
              return size() > SHARED_SPELLINGS;
            }
          });

  /** Outermost first. */
  final Layer[] layers;

  final Spelling spelling;
  final int languages;
  final Policy policy;
  final Mask mask;
  final InstantSource clock;
  final List<Transformer> transformers;
  final boolean stripsControls;
  final boolean hasFinders;
  final boolean hasSafeRules;

  public Setup(
      List<Layer> layers,
      Spelling.Options options,
      int languages,
      Policy policy,
      Mask mask,
      InstantSource clock,
      List<Transformer> transformers,
      boolean stripsControls) {
    this.layers = layers.toArray(new Layer[0]);
    this.languages = languages;
    this.policy = policy;
    this.mask = mask;
    this.clock = clock;
    this.transformers = List.copyOf(transformers);
    this.stripsControls = stripsControls;
    List<Form> aliases = new ArrayList<>();
    boolean finders = false;
    boolean safe = false;
    for (Layer layer : layers) {
      aliases.addAll(layer.aliases);
      finders |= layer.finders.length > 0;
      safe |= !layer.safe.isEmpty();
    }
    hasFinders = finders;
    hasSafeRules = safe;
    spelling =
        SPELLINGS.computeIfAbsent(
            new SpellingKey(options, aliases), key -> new Spelling(options, aliases));
  }

  private record SpellingKey(Spelling.Options options, List<Form> aliases) {}
}
