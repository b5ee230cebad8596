package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.CodeSurvey.Candidate;
import dev.wmafe.bringup.internal.text.CodeTokens.Token;
import dev.wmafe.bringup.internal.text.CodeWalker.Call;
import dev.wmafe.bringup.internal.text.CodeWalker.Place;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a write list that is source code: one array, or the calls of one function. */
final class CodeReader implements CodeWalker.Listener {
  private static final Pattern BRACKETED_PAIR = Pattern.compile("[\\[(]([^,]++),([^,]+?),?[\\])]");
  private static final Set<String> LOOKS_ONLY = Set.of("items", "keys", "values", "get", "size");

  private final Source source;
  private final WriteCollector collector;
  private final Candidate chosen;
  private final boolean wasPicked;
  private final Set<String> indirect;
  private final CodeTokens tokens;
  private final InitialiserReader arrays;
  private @Nullable Call firstCall;
  private @Nullable Token jump;
  private String firstHandle = "";
  private String firstValue = "";
  private boolean valueVaries;
  private int runs;

  CodeReader(Source source, WriteCollector collector, Set<String> picked) {
    this.source = source;
    this.collector = collector;
    CodeSurvey survey = new CodeSurvey(source);
    CodeTokens surveyed = new CodeTokens(source);
    new CodeWalker(source, surveyed, survey).walk();
    chosen = survey.choose(picked);
    wasPicked = !picked.isEmpty();
    indirect =
        chosen.isArray() ? Set.of() : survey.callersOf(chosen.name(), surveyed.preprocessor.macros);
    tokens = new CodeTokens(source);
    arrays = new InitialiserReader(source, collector, tokens);
  }

  void read() {
    collector.enterC();
    if (!chosen.isArray()) {
      collector.enterCode();
      refuseAValueBeforeItsAddress();
    }
    new CodeWalker(source, tokens, this).walk();
    if (firstCall != null && !valueVaries) {
      refuseAThirdNumber(firstCall);
    }
    Taken taken = collector.taken();
    if (!chosen.isArray() || !arrays.wasPlain() || !taken.leftOut().isEmpty()) {
      taken.from(chosen.isArray() ? "array" : "calls", chosen.name(), chosen.describe());
    }
  }

  @Override
  public void call(Call call) {
    Place place = call.place();
    boolean here = place.function().equals(chosen.function());
    String member = CodeSurvey.member(call.name());
    if (chosen.isArray()) {
      refuseAmongRows(call.name(), place);
      if (call.name().equals(chosen.name() + "." + member) && !LOOKS_ONLY.contains(member)) {
        throw changed(place.line());
      }
    } else if (here && call.name().equals(chosen.name())) {
      add(call);
      return;
    } else if (here
        && indirect.contains(member)
        && !member.equals(CodeSurvey.member(chosen.name()))) {
      throw source.problem(
          place.line(),
          call.name()
              + " makes writes of its own, which are not worked out. Put them here instead.");
    }
    if (!wasPicked
        && !chosen.isArray()
        && member.equals(chosen.function())
        && (place.doubt() != null || ++runs > 1)) {
      throw source.problem(
          place.line(),
          member
              + " holds the writes, and may not run exactly once. To take them once, name it with "
              + Term.FUNCTION
              + ".");
    }
    collector.taken().leaveOut("call", " of " + call.name(), place.line());
  }

  private void add(Call call) {
    int line = call.place().line();
    requireCertain(call.place().doubt(), line);
    requireCertain(jump, line);
    List<Operand> arguments = new ArrayList<>(call.arguments());
    // As in spi.xfer([0x01, 0x23]).
    Matcher pair =
        BRACKETED_PAIR.matcher(
            arguments.isEmpty() ? "" : arguments.get(arguments.size() - 1).toString());
    if (pair.matches()) {
      arguments.set(arguments.size() - 1, Operand.of(line, pair.group(1)));
      arguments.add(Operand.of(line, pair.group(2)));
    }
    int count = arguments.size();
    if (count < 2) {
      throw source.problem(
          line, "This call does not end in an address and a value. Mend it, or comment it out.");
    }
    String handle = arguments.subList(0, count - 2).toString();
    String value = arguments.get(count - 1).bare();
    if (firstCall == null) {
      firstCall = new Call(call.name(), arguments, call.numbers(), call.place());
      firstHandle = handle;
      firstValue = value;
    }
    valueVaries |= !value.equals(firstValue);
    Operand.addPair(source, collector, line, arguments.subList(count - 2, count));
    if (!handle.equals(firstHandle)) {
      throw source.problem(
          line,
          "The arguments before the last two are "
              + Names.quote(handle)
              + " here and "
              + Names.quote(firstHandle)
              + " on line "
              + firstCall.place().line()
              + ". Keep the calls for one chip, each ending in the address and the value.");
    }
  }

  /** Calls with no labels are read as address, value, which the function's declaration may deny. */
  private void refuseAValueBeforeItsAddress() {
    Matcher declared =
        Pattern.compile(
                "\\b"
                    + Pattern.quote(CodeSurvey.member(chosen.name()))
                    + " ?\\([^()]{0,200}?\\b([A-Za-z_]\\w*+)(?::"
                    + " ?\\w++)?,[^(),]{0,60}?\\b([A-Za-z_]\\w*+)(?:: ?\\w++)? ?\\)")
            .matcher(source.text());
    while (declared.find()) {
      if (Operand.namesAValue(declared.group(1)) && Operand.namesAnAddress(declared.group(2))) {
        throw source.problem(
            0,
            chosen.name()
                + " takes "
                + declared.group(1)
                + " before "
                + declared.group(2)
                + ", and calls are read as address, then value. Swap its arguments.");
      }
    }
  }

  /** A last number that never changes could be a delay or a length, with the pair before it. */
  private void refuseAThirdNumber(Call call) {
    int count = call.arguments().size();
    if (count > 2
        && call.arguments().get(count - 1).label().isEmpty()
        && call.arguments().get(count - 3).bare().matches("\\d\\w*+")) {
      throw source.problem(
          call.place().line(),
          "This call has three numbers, and any two could be the write. Remove the third.");
    }
  }

  @Override
  public boolean readArray(String name, Token open, Place place) {
    if (!chosen.equals(new Candidate(true, name, place.function()))) {
      return false;
    }
    requireCertain(place.doubt(), place.line());
    arrays.read(open);
    return true;
  }

  @Override
  public void skippedArray(String name, Place place, boolean continued) {
    if (!continued) {
      collector.taken().leaveOut("array", name.isEmpty() ? "" : " named " + name, place.line());
    }
  }

  @Override
  public void jump(Token keyword, Place place) {
    if (!chosen.isArray() && place.function().equals(chosen.function())) {
      jump = keyword;
      if (keyword.is("goto")) {
        requireCertain(keyword, keyword.line());
      }
    }
  }

  @Override
  public void other(Token first, int numbers, Place place) {
    refuseAmongRows(first.text(), place);
    if (chosen.isArray() && !collector.isEmpty() && (first.is(chosen.name()) || first.is("del"))) {
      throw changed(place.line());
    }
    if (numbers > 1 && place.function().equals(chosen.function())) {
      throw source.problem(
          place.line(),
          "This statement has numbers, so it could be a write, but it is not part of "
              + chosen.describe()
              + ". Mend it, or comment it out.");
    }
    if (numbers > 0) {
      collector.taken().leaveOut("other statement", "", place.line());
    }
  }

  /** With no brackets around the rows, anything beside them could be a macro that is one more. */
  private void refuseAmongRows(String word, Place place) {
    if (chosen.equals(new Candidate(true, "", place.function())) && place.function().isEmpty()) {
      throw source.problem(
          place.line(),
          Names.quote(word) + " is outside any {address, value}. Mend it, or comment it out.");
    }
  }

  private void requireCertain(@Nullable Token doubt, int line) {
    if (doubt != null) {
      throw source.problem(
          line,
          "Whether a write is made here, and how often, depends on "
              + Names.quote(doubt.text())
              + " on line "
              + doubt.line()
              + ". Conditions, loops and macros are not worked out: list the writes one by one.");
    }
  }

  private AfeException changed(int line) {
    return source.problem(
        line,
        "This may change "
            + chosen.describe()
            + ", and is not worked out. Put the final pairs in the array.");
  }
}
