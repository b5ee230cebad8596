package dev.wmafe.compatibility.page;

import com.google.gson.JsonParser;
import dev.wmafe.compatibility.JsonLosses;
import dev.wmafe.compatibility.PageServer;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** Sends each row of a table to two servers, and finds what the second has lost. */
final class PageBreaks {
  private PageBreaks() {}

  /** An HTTP status, a method, a route and perhaps a body, in which {@code \n} ends a line. */
  record Row(int status, String method, String route, String body) {
    static Row parse(String line) {
      String[] words = line.split(" ", 4);
      return new Row(
          Integer.parseInt(words[0]),
          words[1],
          words[2],
          words.length > 3 ? words[3].replace("\\n", "\n") : "");
    }

    HttpResponse<String> sendTo(PageServer server) {
      HttpResponse<String> answer = server.send(method, route, body);
      server.awaitIdle();
      return answer;
    }
  }

  static List<String> between(PageServer released, PageServer today, List<Row> table) {
    List<String> breaks = new ArrayList<>();
    for (Row row : table) {
      compare(row.status, row.sendTo(released), row.sendTo(today))
          .forEach(each -> breaks.add(row.method + " " + row.route + " => " + each));
    }
    return breaks;
  }

  private static List<String> compare(
      int status, HttpResponse<String> before, HttpResponse<String> after) {
    if (before.statusCode() != status) {
      return List.of("the table is wrong: the release answers " + before.statusCode());
    }
    if (after.statusCode() != status) {
      return List.of("answers " + after.statusCode() + ", not " + status);
    }
    if (!type(before).equals(type(after))) {
      return List.of("was " + type(before) + " and is " + type(after));
    }
    // Values are not compared, since those of a calibration depend on how far it has got.
    return type(before).equals("application/json")
        ? JsonLosses.TYPES.between(
            JsonParser.parseString(before.body()), JsonParser.parseString(after.body()))
        : List.of();
  }

  private static String type(HttpResponse<String> answer) {
    return answer.headers().firstValue("Content-Type").orElse("").split(";", -1)[0];
  }
}
