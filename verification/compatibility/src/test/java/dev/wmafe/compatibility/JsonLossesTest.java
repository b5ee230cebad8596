package dev.wmafe.compatibility;

import static com.google.gson.JsonParser.parseString;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonLossesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TYPES | {a:{b:[{c:1}]}} | {a:{b:[{d:1}]}} | .a.b[].c is lost
          TYPES | {a:[{b:1},{b:1}]} | {a:[{b:1},{}]} | .a[].b is lost
          TYPES | {a:[{b:1}]} | {a:[{},{}]} | .a[].b is lost
          TYPES | {a:[1]} | {a:[]} | .a[] is now empty
          TYPES | {a:null} | {} | .a is lost
          TYPES | {a:1} | {a:"1"} | .a was a whole number and is a string
          TYPES | {a:1} | {a:1.0} | .a was a whole number and is a fraction
          TYPES | {a:true} | {a:null} | .a was a boolean and is null
          TYPES | {a:{}} | {a:[]} | .a was an object and is an array
          WORDS | {a:passed} | {a:ok} | .a was "passed" and is "ok"
          WORDS | {a:true} | {a:false} | .a was true and is false
          WORDS_AND_NUMBERS | {a:1} | {a:2} | .a was 1 and is 2
          """)
  void aLossIsNamedByItsPath(JsonLosses losses, String before, String after, String finding) {
    assertThat(losses.between(parseString(before), parseString(after))).containsExactly(finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {a:1} | {b:1,a:2}
          {a:1.5} | {a:2}
          {a:"One wording."} | {a:"Another wording."}
          {a:[{b:x}]} | {a:[{b:y},{b:x,c:1}]}
          """)
  void growthAndRewordingAreNoLoss(String before, String after) {
    assertThat(JsonLosses.WORDS.between(parseString(before), parseString(after))).isEmpty();
  }
}
