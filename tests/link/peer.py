"""A Link peer that hears MIDI Loupe's clock on a pipe, and prints how far that is from its own beat."""

import asyncio
import json
import os
import signal
import socket
import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from aalink import Link

CLOCK, START = 0xF8, 0xFA
BAR = 96


class Slave:
    """Counts the clocks since Start, and notes the session's phase at each."""

    def __init__(self, link: Link, arguments: list[str]) -> None:
        os.mkfifo("wire")
        self.link = link
        self.starts = 0
        self.clocks_off: list[float] = []
        self.wire = os.open("wire", os.O_RDWR)
        asyncio.get_running_loop().add_reader(self.wire, self.hear)
        self.program = subprocess.Popen([sys.argv[1], "clock", "--out", "raw:wire", *arguments], stdout=sys.stderr)

    def hear(self) -> None:
        for byte in os.read(self.wire, 256):
            if byte == START:
                self.starts += 1
                self.clocks_off.clear()
            elif byte == CLOCK and self.starts:
                off = self.link.phase * 24 - len(self.clocks_off)
                self.clocks_off.append((off + BAR / 2) % BAR - BAR / 2)

    async def off_in_next_bar(self) -> float:
        count = len(self.clocks_off) + BAR
        await until(lambda: len(self.clocks_off) >= count)
        return statistics.median(self.clocks_off[-BAR:])

    def stop(self) -> None:
        self.program.send_signal(signal.SIGINT)
        self.program.wait()


async def until(is_so: Callable[[], bool]) -> bool:
    async with asyncio.timeout(60):
        while not is_so():
            await asyncio.sleep(0.01)
    return True


async def follow(link: Link, slave: Slave) -> dict[str, float]:
    measured = {"clocks_off_at_first": await slave.off_in_next_bar()}
    link.tempo = 150
    measured["clocks_off_after_tempo"] = await slave.off_in_next_bar()
    slave.program.send_signal(signal.SIGSTOP)
    await asyncio.sleep(0.15)
    slave.program.send_signal(signal.SIGCONT)
    measured["clocks_off_after_pause"] = await slave.off_in_next_bar()
    return measured | {"starts": slave.starts}


async def lead(link: Link, slave: Slave) -> dict[str, float]:
    await until(lambda: link.num_peers > 0)
    await slave.off_in_next_bar()
    measured = {"clocks_off": await slave.off_in_next_bar(), "tempo": link.tempo, "is_playing": link.playing}
    slave.stop()
    return measured | {"has_stopped": await until(lambda: not link.playing)}


async def off(link: Link, slave: Slave) -> dict[str, float]:
    await slave.off_in_next_bar()
    files = [os.readlink(file) for file in Path(f"/proc/{slave.program.pid}/fd").iterdir()]
    return {"sockets": sum(file.startswith("socket:") for file in files), "peers": link.num_peers}


async def main() -> None:
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("this runs only in a network namespace with nothing but loopback")
    link = Link(100)
    link.quantum = 4
    link.start_stop_sync_enabled = True
    link.enabled = True
    # Of two sessions that meet, the clearly older one holds.
    await asyncio.sleep(1)
    scene, arguments = {
        "follow": (follow, ["--follow", "link:"]),
        "lead": (lead, ["--out", "link:", "--bpm", "140"]),
        "off": (off, ["--bpm", "240"]),
    }[sys.argv[2]]
    slave = Slave(link, arguments)
    try:
        print(json.dumps(await scene(link, slave)))
    finally:
        slave.stop()


asyncio.run(main())
