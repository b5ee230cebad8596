/** Takes what a measurement needs from a camera, and words its results. */
@NullMarked
package dev.wmafe.bringup.shared.measuring;

import org.jspecify.annotations.NullMarked;
