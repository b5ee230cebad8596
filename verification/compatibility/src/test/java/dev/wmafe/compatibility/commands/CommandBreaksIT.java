package dev.wmafe.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guard on the command line finds deliberate breaks, made by wrapping the real command. */
class CommandBreaksIT {
  private static final String SET = "0 afe set MONO=1 --json";

  @TempDir Path scratch;
  private Afe afe;

  @BeforeEach
  void start() {
    afe = Afe.today(scratch);
  }

  private List<Comparison> compare(String rows, String fault) {
    return Comparison.all(
        Session.parse("[test]\n" + rows), afe, afe.altered(fault), Folders.fresh(scratch), scratch);
  }

  private List<String> breaks(String rows, String fault) {
    return compare(rows, fault).get(0).breaks();
  }

  @Test
  void aLostCommandOrFlagIsFound() {
    Afe poorer =
        afe.altered(
            "real \"$@\" | sed \"s/afe_dump/afe_show/; s/'--power-save'//; s/'--junit'//\"");
    assertThat(Vocabulary.of(afe, scratch).lostIn(Vocabulary.of(poorer, scratch)))
        .containsExactly(
            "afe dump is lost", "afe mode has lost --power-save", "afe run has lost --junit=");
  }

  @Test
  void aChangedExitStatusIsFound() {
    assertThat(breaks("1 afe expect MONO=1", "real \"$@\" || exit 3"))
        .singleElement()
        .asString()
        .startsWith("afe expect MONO=1 => exits 3, not 1");
  }

  @Test
  void aLostOrRetypedJsonMemberIsFound() {
    assertThat(breaks(SET, "real \"$@\" | sed 's/\"data\"/\"byte\"/; s/true/\"true\"/'"))
        .containsExactly(
            "afe set MONO=1 --json => .verified was a boolean and is a string",
            "afe set MONO=1 --json => .writes[].data is lost");
  }

  @Test
  void textAmongTheJsonIsFound() {
    assertThat(breaks(SET, "echo Done.; real \"$@\""))
        .containsExactly("afe set MONO=1 --json => its lines of JSON were 1 and are 0");
  }

  @Test
  void aCorrectedResultMustHaveItsNewValue() {
    String table = SET + "\n  corrected .verified to false: made up";
    assertThat(breaks(table, "real \"$@\" | sed s/true/false/")).isEmpty();
    assertThat(breaks(table, "real \"$@\""))
        .containsExactly("afe set MONO=1 --json => .verified was false and is true");
  }

  @Test
  void correctedLinesAreStillCompared() {
    String table = SET + "\n  corrected lines to new,1: made up";
    assertThat(breaks(table, "echo {}; real \"$@\"")).isEmpty();
    assertThat(breaks(table, "real \"$@\"; echo {}"))
        .contains("afe set MONO=1 --json => .verified is lost");
    assertThat(breaks(table, "real \"$@\""))
        .containsExactly("afe set MONO=1 --json => its lines of JSON were 2 and are 1");
  }

  @Test
  void whatTheTableDoesNotTryIsFound() {
    Vocabulary released =
        new Vocabulary(
            Map.of(
                "", List.of("--json", "--force"),
                "set", List.of("--json", "--force", "--mclk="),
                "dump", List.of("--json")));
    assertThat(Coverage.gaps(released, List.of("set", "sleep"), compare(SET, "real \"$@\"")))
        .containsExactlyInAnyOrder(
            "no row exits 1",
            "no row exits 2",
            "no row exits 3",
            "no accepted row has --force",
            "no accepted row of set has --mclk=",
            "no accepted row prints the JSON of dump",
            "no accepted row pipes a line 'sleep' to afe");
  }
}
