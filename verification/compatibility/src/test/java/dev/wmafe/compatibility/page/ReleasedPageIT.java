package dev.wmafe.compatibility.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.Findings;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.PageServer;
import dev.wmafe.compatibility.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedPageIT {
  private static final Pattern ROUTE = Pattern.compile("case \"([\\w/-]+)\"");

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("dev.wmafe.compatibility.Release#all")
  void noRouteOrJsonMemberIsLost(Release release) throws IOException {
    Checkout checkout = release.build();
    List<PageBreaks.Row> table =
        release.tables("page").stream()
            .flatMap(text -> Folders.rows(text).stream())
            .map(PageBreaks.Row::parse)
            .toList();
    assertThat(table.stream().filter(row -> row.status() == 200).map(PageBreaks.Row::route))
        .as("the routes that the table tries")
        .containsAll(routes(checkout));
    try (PageServer released = start(Afe.of(checkout, scratch));
        PageServer today = start(Afe.today(scratch))) {
      Findings.assertNone(
          "Breaks of the routes of " + release, PageBreaks.between(released, today, table));
    }
  }

  /**
   * A WM8146 has no PGAFS, so its server stands in for one that refuses a request and has lost a
   * member.
   */
  @Test
  void deliberateBreaksAreFound() throws IOException {
    Afe afe = Afe.today(scratch);
    List<PageBreaks.Row> table =
        List.of(
            PageBreaks.Row.parse("200 POST internal/set {\"values\":{\"PGAFS\":\"0\"}}"),
            PageBreaks.Row.parse("200 POST internal/reset"));
    try (PageServer whole = start(afe);
        PageServer poorer = start(afe.altered("real \"$@\" --chip wm8146"))) {
      assertThat(PageBreaks.between(whole, poorer, table))
          .contains(
              "POST internal/set => answers 409, not 200",
              "POST internal/reset => .values.fields.PGAFS is lost");
    }
  }

  private PageServer start(Afe afe) throws IOException {
    return new PageServer(afe, Folders.fresh(scratch));
  }

  private static List<String> routes(Checkout release) {
    List<String> routes =
        Folders.files(release.root().resolve("web/src/main"), "Actions.java").stream()
            .flatMap(file -> ROUTE.matcher(Folders.read(file)).results())
            .map(found -> "internal/" + found.group(1))
            .toList();
    assertThat(routes).as("the routes in the release's Actions.java").isNotEmpty();
    return routes;
  }
}
