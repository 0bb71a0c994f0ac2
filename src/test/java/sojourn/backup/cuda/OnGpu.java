package sojourn.backup.cuda;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test class that needs a GPU. It gets the stand-in driver, or the real one under {@code -Dsojourn.gpu=real}.
 * Maven runs these classes in a JVM of their own, since a process can load only one driver.
 */
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Tag("cuda")
@ExtendWith(StandIn.class)
public @interface OnGpu {}
