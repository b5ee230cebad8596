/** What the chip tables are built from. Not API: anything here may change. */
@NullMarked
package dev.wmafe.internal.table;

import org.jspecify.annotations.NullMarked;
