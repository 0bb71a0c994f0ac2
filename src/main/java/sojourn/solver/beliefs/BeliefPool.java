package sojourn.solver.beliefs;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import sojourn.dynamics.Belief;

/** A growing list of beliefs without duplicates. */
public final class BeliefPool {
    /** Tells apart beliefs that differ by more than rounding. */
    public static final double EXACT = 1e10;

    /** Tells apart beliefs that differ by enough to need vectors of their own. */
    public static final double COARSE = 300;

    private final double resolution;
    private final List<Belief> beliefs = new ArrayList<>();
    private final LongIntHashMap places = new LongIntHashMap();

    public BeliefPool(double resolution) {
        this.resolution = resolution;
    }

    /** Adds a belief if it is new, and says whether it was. */
    public boolean add(Belief belief) {
        boolean isNew = places.putIfAbsent(belief.fingerprint(resolution), beliefs.size());
        if (isNew) {
            beliefs.add(belief);
        }
        return isNew;
    }

    /** Adds a belief even if a like one is held, for those whose own value is wanted. */
    public void keep(Belief belief) {
        places.put(belief.fingerprint(resolution), beliefs.size());
        beliefs.add(belief);
    }

    /** The place of a belief, or of a like one. It is added if there is none. */
    public int placeOf(Belief belief) {
        add(belief);
        return places.get(belief.fingerprint(resolution));
    }

    public List<Belief> list() {
        return Collections.unmodifiableList(beliefs);
    }

    public int size() {
        return beliefs.size();
    }

    Belief draw(RandomGenerator random) {
        return beliefs.get(random.nextInt(beliefs.size()));
    }
}
