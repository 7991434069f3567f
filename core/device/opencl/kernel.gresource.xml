<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/buddhabrot/kernel">
    <file alias="complex.h">kernel/complex.h</file>
    <file alias="elementary.h">kernel/elementary.h</file>
    <file alias="constants.h">kernel/constants.h</file>
    <file alias="cycle.h">kernel/cycle.h</file>
    <file alias="hit.h">kernel/hit.h</file>
    <file alias="numbering.h">kernel/numbering.h</file>
    <file alias="polynomial.h">kernel/polynomial.h</file>
    <file alias="random.h">kernel/random.h</file>
    <file alias="rough.h">kernel/rough.h</file>
    <file alias="style.h">kernel/style.h</file>
    <file alias="layout.h">device/opencl/layout.h</file>
    <file alias="prelude.cl">device/opencl/kernel/prelude.cl</file>
    <file alias="functions.cl">device/opencl/kernel/functions.cl</file>
    <file alias="pairs.cl">device/opencl/kernel/pairs.cl</file>
    <file alias="timing.cl">device/opencl/kernel/timing.cl</file>
    <file alias="coordinate.cl">device/opencl/kernel/coordinate.cl</file>
    <file alias="stream.cl">device/opencl/kernel/stream.cl</file>
    <file alias="formula.cl">device/opencl/kernel/formula.cl</file>
    <file alias="scene.cl">device/opencl/kernel/scene.cl</file>
    <file alias="test.cl">device/opencl/kernel/test.cl</file>
    <file alias="replay.cl">device/opencl/kernel/replay.cl</file>
    <file alias="lane.cl">device/opencl/kernel/lane.cl</file>
    <file alias="count.cl">device/opencl/kernel/count.cl</file>
    <file alias="draw.cl">device/opencl/kernel/draw.cl</file>
  </gresource>
</gresources>
