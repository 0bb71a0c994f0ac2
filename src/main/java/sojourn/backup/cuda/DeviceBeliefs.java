package sojourn.backup.cuda;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sojourn.dynamics.Belief;

/** The held beliefs, which stay sparse on the device. */
final class DeviceBeliefs {
    /**
     * Those of a call's beliefs that have one observed value.
     *
     * @param places where each stands in the call
     * @param addresses of their structs
     */
    record Group(int observed, int[] places, long[] addresses) {
        int size() {
            return places.length;
        }

        Group part(int from, int to) {
            return new Group(observed, Arrays.copyOfRange(places, from, to), Arrays.copyOfRange(addresses, from, to));
        }
    }

    private final Arena arena;
    private final IntArrayList observed = new IntArrayList();
    private final LongArrayList addresses = new LongArrayList();

    DeviceBeliefs(Context context) {
        arena = new Arena(context);
    }

    void add(List<Belief> beliefs) {
        for (Belief belief : beliefs) {
            addresses.add(arena.put(arena.put(belief.hidden()), arena.put(belief.probability()), belief.size()));
            observed.add(belief.observed());
        }
    }

    /** Splits some beliefs by observed value, and sees to it that they have reached the device. */
    List<Group> grouped(int[] numbers) {
        arena.flush();
        Map<Integer, IntArrayList> places = new LinkedHashMap<>();
        for (int place = 0; place < numbers.length; place++) {
            places.computeIfAbsent(observed.get(numbers[place]), key -> new IntArrayList())
                    .add(place);
        }
        List<Group> groups = new ArrayList<>();
        places.forEach((value, members) -> {
            long[] found = new long[members.size()];
            Arrays.setAll(found, i -> addresses.get(numbers[members.get(i)]));
            groups.add(new Group(value, members.toArray(), found));
        });
        return groups;
    }
}
