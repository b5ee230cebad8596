/** Names, numbers and quantities as text. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.shared.text;

import org.jspecify.annotations.NullMarked;
