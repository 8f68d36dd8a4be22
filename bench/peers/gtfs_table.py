#!/usr/bin/env python3
"""The oracle's seconds between 20 seeded stops and every stop, leaving and arriving, as JSON.

  gtfs_table.py FEED.zip 2019-05-13 14:00
"""
import datetime, json, random, sys

import gtfs_oracle as oracle

feed, date, time = sys.argv[1], datetime.date.fromisoformat(sys.argv[2]), oracle.seconds(sys.argv[3])
timetable = oracle.Timetable(feed, date, change=60)
stops = sorted({call.stop for _, calls in timetable.runs for call in calls})
chosen = random.Random(1).sample(stops, min(20, len(stops)))
backward = [(-shift, [oracle.Call(c.stop, -c.depart, -c.arrive, c.can_leave, c.can_board) for c in calls[::-1]])
            for shift, calls in timetable.runs if shift + calls[0].depart <= time]
turned = {(b, a): cost for (a, b), cost in timetable.links.items()}


def row(found, start):
    return [found[stop] - start if stop in found else None for stop in stops]


json.dump({"stops": stops, "chosen": chosen, 
           "leave": [row(timetable.earliest_arrivals(stop, time), time) for stop in chosen],
           "arrive": [row(oracle.search(backward, turned, [stop], -time), -time) for stop in chosen]}, sys.stdout)
