package dev.wmafe.mock.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * In place of {@code @Test}: runs the test once for each chip, under that chip's name, with {@link
 * MockAfeExtension}. The chip of the turn is that of every {@code Device<?>} parameter. A test that
 * starts its own device takes a {@code Chip<?>} and a {@code MockTransport} instead.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@ExtendWith(MockAfeExtension.class)
public @interface EachChip {
  /** Part numbers, in any case. With none, every chip that this release supports. */
  String[] value() default {};
}
