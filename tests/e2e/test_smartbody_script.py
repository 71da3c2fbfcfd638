"""The script that `milieu bridge --script` prints, on a stand-in for SmartBody."""

import re

import pytest
import yaml
from service import create
from smartbody import Scene


@pytest.fixture
def script(milieu, server, stub):
    create(stub)
    return milieu("bridge", "s", "--script", "--server", server.grpc).stdout


@pytest.fixture
def scene(script):
    scene = Scene(script)
    scene.run("milieu_place('ann', 0, 0, 0)")
    scene.run("milieu_place('bo', 0, 2, 180)")
    scene.run("milieu_steer()")
    scene.advance(0.1)
    return scene


def test_it_loads_every_motion_of_the_stock_map(milieu, scene):
    calls = scene.api.getAssetManager().loadAsset.call_args_list
    loaded = {re.search(r"([^/]*)\.skm", call.args[0])[1] for call in calls}
    stock = yaml.safe_load(milieu("animations").stdout)
    entries = [*stock["postures"].values(), *stock["actions"].values()]
    motions = {entry["motion"] for entry in entries if "motion" in entry}
    # Idle01 and its gestures come with the folder of Gestures2.
    assert loaded == {name for name in motions if "ChrBrad@Idle01" not in name}


def test_it_makes_the_settings_that_smartbody_needs(scene):
    ann = scene.characters["ann"]
    ann.setStringAttribute.assert_any_call("lipSyncSetName", "default")
    ann.setBoolAttribute.assert_any_call("usePhoneBigram", True)
    ann.setBoolAttribute.assert_any_call("steering.useCollisionFreeGoal", False)
    ann.setDoubleAttribute.assert_any_call("bmlscheduledelay", 0)
    steering = scene.api.getSteerManager()
    steering.setDoubleAttribute.assert_any_call("initialConditions.radius", 0.05)
    scene.api.run.assert_any_call("init-diphoneDefault.py")
    scene.api.createFaceDefinition().setViseme.assert_any_call("open", "ChrBrad@open")


def test_a_turn_takes_the_shorter_way_and_a_step_keeps_the_heading(scene):
    scene.run("milieu_move('bo', 'glide', 0, 2, -150, 0)")
    scene.advance(0.1)
    assert -180 < scene.poses()["bo"][2] < -155
    scene.run("milieu_move('ann', 'glide', 0.6, 0, 0, 0.5)")
    scene.advance(0.5)
    assert scene.poses()["ann"] == pytest.approx((0.25, 0, 0))
    scene.advance(2)
    assert scene.poses()["ann"] == pytest.approx((0.6, 0, 0), abs=1e-3)
    assert scene.poses()["bo"] == pytest.approx((0, 2, -150), abs=0.01)
    # SmartBody's x is to the right, and ann went to her left.
    assert 'name="allStep" x="-50.0" y="0.0"' in scene.own_blocks[0][1]


@pytest.mark.parametrize("distance", [0.6, 5])
def test_a_walk_ends_on_its_target_and_facing(scene, distance):
    scene.receive(
        'vrSpeak ann ALL b <act xmlns:sbm="urn:smartbody"><bml>'
        f'<locomotion target="{distance} 0" speed="1.4"/><sbm:event '
        f"message=\"milieu_move('ann', 'walk', {distance}, 0, -45, 1.4)\"/></bml></act>"
    )
    scene.advance(7)
    assert scene.poses()["ann"] == pytest.approx((distance, 0, -45), abs=0.01)
    assert scene.characters["ann"].walk is None


def shown(scene):
    return [call.args[0].split()[3:6] for call in scene.api.command.call_args_list]


def test_a_held_face_is_renewed_until_the_next(scene):
    scene.run("milieu_hold_face('ann', 4, 0.5)")
    scene.advance(20)
    scene.run("milieu_hold_face('ann')")
    scene.advance(20)
    assert shown(scene) == [["au_4", "trap", "0.500000"]] * 2


def test_the_jaw_moves_until_the_talk_is_stopped(scene):
    scene.run("milieu_talk('ann', 26, 60)")
    scene.advance(2)
    scene.run("milieu_talk('ann', 26, 0)")
    scene.advance(2)
    assert 8 <= len(shown(scene)) <= 10
    assert len({amount for _, _, amount in shown(scene)}) > 3


def test_the_last_gaze_of_a_frame_is_sent_again(scene):
    scene.run("milieu_look('ann', 'bo', 0)")
    scene.advance(0.1)
    assert scene.own_blocks == []
    scene.run("milieu_look('ann', None, 0)")
    scene.run("milieu_look('ann', 'bo', 70)")
    scene.advance(0.1)
    ((_, xml),) = scene.own_blocks
    assert 'target="bo:eyeball_left"' in xml and 'direction="LEFT" angle="70' in xml


def test_no_gaze_is_left_on_a_removed_character(scene):
    scene.run("milieu_look('ann', 'bo', 0)")
    scene.advance(0.1)
    scene.run("milieu_look('ann', None, 0)")
    scene.run("milieu_remove('bo')")
    ((actor, xml),) = scene.own_blocks
    assert actor == "ann" and 'target="ann_x_gaze:world_offset"' in xml


def test_a_report_gives_the_errors_before_they_are_corrected(scene):
    scene.run("milieu_place('bo', 1, 1, 180)")
    scene.run("milieu_look('ann', 'bo', 0)")
    scene.advance(1)
    scene.run("milieu_verify('ann', 3, 4, 20, True)")
    assert scene.reports[0].split()[:6] == (
        "milieuPose ann 5.000 20.000 45.000 1.000".split()
    )
    assert scene.poses()["ann"] == (3, 4, 0)
