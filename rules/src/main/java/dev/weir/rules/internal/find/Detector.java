package dev.weir.rules.internal.find;

import dev.weir.filter.Finder;
import dev.weir.filter.Rule;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A kind of personal data, or links, that a policy can switch on. */
public enum Detector {
  EMAIL,
  PHONE,
  IP,
  CARD,
  URL;

  /** Returns the rules that find what a policy asks for. */
  public static List<Rule> rules(Set<Detector> detectors, Domains allowed, Domains blocked) {
    List<Rule> rules = new ArrayList<>();
    for (Detector detector : detectors) {
      Finder finder =
          switch (detector) {
            case EMAIL -> PersonalData::emailAddresses;
            case PHONE -> PersonalData::phoneNumbers;
            case IP -> PersonalData::ipAddresses;
            case CARD -> CardNumbers::find;
            case URL -> Links.unlisted(allowed, blocked);
          };
      rules.add(rule(Values.name(detector), finder, detector == URL ? "spam" : "pii"));
    }
    if (!blocked.names().isEmpty()) {
      rules.add(rule("blocked-domain", Links.blocked(allowed, blocked), "spam"));
    }
    return rules;
  }

  private static Rule rule(String name, Finder finder, String category) {
    return Rule.find(name, finder).withId("policy:" + name).withCategory(category);
  }
}
