/** Auto-configuration of Spring Data repositories. */
@NullMarked
package io.taiyo.autoconfigure.data;

import org.jspecify.annotations.NullMarked;
