<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE ieee1599 SYSTEM "ieee1599.dtd" [<!ENTITY place "città">]>
<ieee1599 version="1.0">
  <general><description><main_title>Canzone della &place;</main_title></description></general>
  <logic>
    <spine>
      <event id="signs" timing="0"/><event id="a0" timing="0"/>
      <event id="a1" timing="12"/><event id="b0" timing="0"/><event id="d0" timing="0"/>
      <event id="a2" timing="18"/><event id="a3" timing="6"/><event id="a4" timing="4"/>
      <event id="a5" timing="4"/><event id="a6" timing="4"/><event id="a7" timing="12"/>
    </spine>
    <los>
      <metronomic_indication num="1" den="4" dots="1" value="60" event_ref="signs"/>
      <staff_list>
        <staff id="low"><key_signature event_ref="signs"><sharp_num number="1"/></key_signature></staff>
        <staff id="high">
          <time_signature event_ref="signs"><time_indication num="3" den="4"/></time_signature>
          <key_signature event_ref="signs"><flat_num number="1"/></key_signature>
        </staff>
      </staff_list>
      <part id="Soprano">
        <voice_list><voice_item id="tune" staff_ref="high"/></voice_list>
        <measure number="0"><voice voice_item_ref="tune">
          <chord event_ref="a0"><duration num="1" den="4"/><notehead><pitch step="C" octave="5"/></notehead></chord>
        </voice></measure>
        <measure number="1"><voice voice_item_ref="tune">
          <chord event_ref="a1"><duration num="1" den="4"/><augmentation_dots/><notehead><pitch step="B" octave="4" actual_accidental="sharp"/><tie/></notehead></chord>
          <chord event_ref="a2"><duration num="1" den="8"/><notehead><pitch step="B" octave="4"/></notehead></chord>
          <chord event_ref="a3"><duration num="1" den="8"><tuplet_ratio enter_num="3" enter_den="8" in_num="1" in_den="4"/></duration><notehead><pitch step="C" octave="6" actual_accidental="flat"/></notehead></chord>
          <chord event_ref="a4"><duration num="1" den="32"><tuplet_ratio enter_num="" enter_den="" in_num="" in_den=""/></duration><notehead><pitch step="A" octave="5"/></notehead></chord>
          <chord event_ref="a5"><duration num="1" den="8"/><notehead><pitch step="G" octave="5"/></notehead></chord>
        </voice></measure>
        <measure number="2"><voice voice_item_ref="tune">
          <chord event_ref="a6"><duration num="1" den="4"/><notehead><pitch step="F" octave="5"/><tie/></notehead><notehead><pitch step="A" octave="5"/></notehead></chord>
          <rest event_ref="a7"><duration num="1" den="2"/></rest>
        </voice></measure>
      </part>
      <part id="Clarinetto_in_Sib" transposition_pitch="B" transposition_accidental="flat">
        <voice_list><voice_item id="reed" staff_ref="low"/></voice_list>
        <measure number="1"><voice voice_item_ref="reed">
          <chord event_ref="b0"><duration num="1" den="2"/><notehead><pitch step="C" octave="5"/></notehead><articulation><staccato/></articulation></chord>
        </voice></measure>
      </part>
      <part id="Tamburo">
        <voice_list><voice_item id="drum" staff_ref="high"/></voice_list>
        <measure number="1"><voice voice_item_ref="drum">
          <chord event_ref="d0"><duration num="1" den="4"/><notehead><pitch step="none" octave="-1"/></notehead></chord>
        </voice></measure>
      </part>
      <horizontal_symbols>
        <dynamic staff_ref="high" event_ref="a1">p</dynamic><dynamic staff_ref="high" event_ref="a4">sf</dynamic>
        <segno event_ref="a1"/>
      </horizontal_symbols>
      <lyrics part_ref="Soprano" voice_ref="tune">
        <syllable start_event_ref="a0" hyphen="yes">Per</syllable><syllable start_event_ref="a1">ché</syllable><syllable start_event_ref="a3">no</syllable>
      </lyrics>
    </los>
  </logic>
  <!-- Written for these tests. -->
</ieee1599>
